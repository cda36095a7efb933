using System.IO.Hashing;

namespace DeskCtl.Daemon.Ocr;

/// <summary>Sorts what the rows of a list show into text and icons.</summary>
internal static class RowContents
{
    private const int SameRow = 7,
        SmallestIcon = 9,
        LargestIcon = 64,
        WidestGapInIcon = 2;

    /// <summary>An icon is read as a character or two. A short number counts only if there are words in its row.</summary>
    public static List<Phrase> Text(List<Phrase> read)
    {
        static bool IsWords(Phrase phrase) => phrase.Text.Count(char.IsLetterOrDigit) >= 3;
        bool IsNumberBesideWords(Phrase phrase) =>
            phrase.Confidence >= 0.9
            && phrase.Text.All(char.IsAsciiDigit)
            && read.Exists(other => IsWords(other) && InOneRow(other.Bounds, phrase.Bounds));

        return
        [
            .. read.Where(phrase => IsWords(phrase) || IsNumberBesideWords(phrase))
                .Select(phrase => new Phrase([.. phrase.Words.SkipWhile(word => !word.Text.Any(char.IsLetterOrDigit))])),
        ];
    }

    /// <summary>The drawings that are no part of the text, such as check boxes and the arrows of a tree.</summary>
    /// <param name="origin">Where the image's corner is, for the bounds.</param>
    /// <returns>Each with a hash of all that is drawn in its row, since the check boxes of a list look alike.</returns>
    public static IEnumerable<(Rect Bounds, ulong RowHash)> Icons(GreyImage image, Point origin, List<Phrase> text)
    {
        var textBounds = text.ConvertAll(phrase => phrase.Bounds);
        var blots = new EdgeMap(image).Blots().ToList();
        var strokes = blots.Where(blot => !textBounds.Exists(words => Touch(words, blot.Moved(origin))));
        foreach (var box in Grouped(strokes).Where(IsIconSized))
        {
            var band = box with { X = 0, Width = image.Width };
            var row = blots.Where(blot => band.Contains(blot.Centre)).Aggregate(box, (all, blot) => all.Union(blot));
            yield return (box.Moved(origin), HashOf(image, row));
        }
    }

    private static bool InOneRow(Rect first, Rect second) => Math.Abs(first.Centre.Y - second.Centre.Y) < SameRow;

    private static bool IsIconSized(Rect box)
    {
        var (shorter, longer) = (Math.Min(box.Width, box.Height), Math.Max(box.Width, box.Height));
        return longer is >= SmallestIcon and <= LargestIcon && longer <= 3 * shorter;
    }

    private static bool Touch(Rect first, Rect second)
    {
        const int Reach = WidestGapInIcon + 1;
        return !new Rect(first.X - Reach, first.Y - Reach, first.Width + (2 * Reach), first.Height + (2 * Reach)).Intersect(second).IsEmpty;
    }

    private static List<Rect> Grouped(IEnumerable<Rect> strokes)
    {
        List<Rect> groups = [];
        foreach (var stroke in strokes)
        {
            var grown = stroke;
            while (groups.FindIndex(group => Touch(group, grown)) is >= 0 and var index)
            {
                grown = grown.Union(groups[index]);
                groups.RemoveAt(index);
            }

            groups.Add(grown);
        }

        return groups;
    }

    private static ulong HashOf(GreyImage image, Rect box)
    {
        XxHash3 hash = new();
        for (int y = box.Y; y < box.Y + box.Height; y++)
        {
            hash.Append(image.Pixels.AsSpan((y * image.Width) + box.X, box.Width));
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
