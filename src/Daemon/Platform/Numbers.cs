namespace DeskCtl.Daemon.Platform;

/// <summary>The numbers of sliders and spin buttons, as text with every digit.</summary>
internal static class Numbers
{
    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>The shortest text that reads back as this number, with no exponent unless it is very large or small.</summary>
    public static string Write(double number)
    {
        string text = (number + 0).ToString("R", CultureInfo.InvariantCulture);
        return text.Contains('E') && Exact(text) is { } exact ? exact.ToString(CultureInfo.InvariantCulture) : text;
    }

    /// <summary>Whether two texts are the same number, even in more digits than a double has.</summary>
    public static bool Same(string? a, string? b) => Parse(a) is { } number && number == Parse(b) && Exact(a) == Exact(b);

    /// <summary>Without the error that sums of fractions gather, as in 0.30000000000000004.</summary>
    public static double Tidy(double number)
    {
        double rounded = Math.Round(number, 10);
        return Math.Abs(number - rounded) <= (rounded == 0 ? 1e-14 : 1e-12) ? rounded : number;
    }

    private static decimal? Exact(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && (number != 0 || Parse(text) == 0)
            ? number
            : null;
}
