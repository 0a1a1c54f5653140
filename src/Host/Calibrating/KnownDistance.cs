namespace HotPot.Host.Calibrating;

/// <summary>
/// What gives a calibration its unit: the distance between two cameras, or between two landmarks of one object.
/// </summary>
internal sealed record KnownDistance(string From, string To, double Length, bool IsBaseline)
{
    /// <summary>Null if neither is given.</summary>
    public static KnownDistance? Parse(string? length, string? baseline)
    {
        if (length is not null && baseline is not null)
            throw new InputException("--length and --baseline both set the scale", "Give one of them.");
        if ((length ?? baseline) is not { } text)
            return null;
        bool isBaseline = baseline is not null;
        if (
            text.Split([',', '='], StringSplitOptions.TrimEntries) is [var from, var to, var number]
            && from != to
            && PositiveOf(number) is { } value
        )
            return new(from, to, value, isBaseline);
        string example = isBaseline ? "--baseline cam1,cam2=3.2" : "--length left_hip,left_knee=0.42";
        throw new InputException($"'{text}' is not two names and a distance above 0", $"Write it as in {example}.");
    }

    private static double? PositiveOf(string text) =>
        double.TryParse(text, out double value) && value > 0 && double.IsFinite(value) ? value : null;
}
