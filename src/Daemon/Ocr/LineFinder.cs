namespace DeskCtl.Daemon.Ocr;

/// <summary>
/// Finds where a screenshot has lines of text. An OCR engine's own search is made for pages, and misses short labels
/// in boxes and light text on dark.
/// </summary>
internal static class LineFinder
{
    private const int Tallest = 90,
        Shortest = 6;

    public static List<Rect> Find(GreyImage image)
    {
        var marks = new EdgeMap(image).Blots().Where(box => box.Height <= Tallest).OrderBy(box => box.X);
        List<Rect> lines = [],
            open = [];
        foreach (var mark in marks)
        {
            lines.AddRange(open.Where(line => line.X + line.Width + Tallest < mark.X));
            open.RemoveAll(line => line.X + line.Width + Tallest < mark.X);
            var grown = mark;
            while (open.FindIndex(line => Continues(line, grown)) is >= 0 and var index)
            {
                grown = grown.Union(open[index]);
                open.RemoveAt(index);
            }

            open.Add(grown);
        }

        return [.. lines.Concat(open).Where(line => line is { Height: >= Shortest and <= Tallest, Width: >= 3 })];
    }

    private static bool Continues(Rect line, Rect mark)
    {
        var (low, high) = (Math.Min(line.Height, mark.Height), Math.Max(line.Height, mark.Height));
        int shared = Math.Min(line.Y + line.Height, mark.Y + mark.Height) - Math.Max(line.Y, mark.Y);
        int gap = Math.Max(line.X, mark.X) - Math.Min(line.X + line.Width, mark.X + mark.Width);

        // A dot or an accent floats over its letter, and punctuation stands close.
        return low < Shortest
            ? (shared > 0 && gap <= high / 3) || (gap < 0 && shared >= -2 && Math.Min(line.Width, mark.Width) <= high / 2 && high < 30)
            : shared >= low * 0.6 && high <= 2.6 * low && gap <= 0.9 * Math.Min(high, 1.7 * low);
    }
}
