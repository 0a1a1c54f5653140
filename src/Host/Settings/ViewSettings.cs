namespace HotPot.Host.Settings;

internal enum CoordinateUnits
{
    Pixels,
    Fractions,
}

/// <summary>One camera's landmarks, and how they lie in its image and in time. Null is "not given".</summary>
internal sealed class ViewSettings(SettingTexts given, int index)
{
    /// <summary>The views that the command line can name.</summary>
    public static IReadOnlyList<string> Names { get; } = ["left", "right"];

    public int Index => index;

    public string Name => Names[index];

    public IReadOnlyList<string> Paths { get; } = given.All(KnownSettings.Landmarks[index]);

    public string? Format { get; } = KnownSettings.Format[index].Read(given);

    public ImageSize? Size { get; } = KnownSettings.Size[index].Read(given);

    public CoordinateUnits? Units { get; } = KnownSettings.Units[index].Read(given);

    public (double X, double Y) Scale { get; } = KnownSettings.Scale[index].Read(given);

    public (double X, double Y) Shift { get; } = KnownSettings.Shift[index].Read(given);

    /// <summary>In degrees, clockwise.</summary>
    public int Turn { get; } = KnownSettings.Rotate[index].Read(given);

    public bool IsMirrored { get; } = KnownSettings.Mirror[index].Read(given);

    public bool IsFisheye { get; } = Includes(KnownSettings.Fisheye.Read(given), Names[index]);

    public double MinConfidence { get; } = KnownSettings.MinConfidence.Read(given);

    public double? FrameRate { get; } = KnownSettings.FrameRate[index].Read(given);

    public string? TimesPath { get; } = KnownSettings.Times[index].Read(given);

    private static bool Includes(string? choice, string view) => choice == view || choice == "both";
}
