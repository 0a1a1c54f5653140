namespace HotPot.Host.Measuring;

/// <summary>What to measure, as the user wrote it.</summary>
/// <param name="Images">Files, folders or globs.</param>
internal sealed record MeasureRequest(IReadOnlyList<string> Images)
{
    public string? Unit { get; init; }

    /// <summary>Each NAME=ID,ID,… or the name of a built-in one; none for all of those.</summary>
    public IReadOnlyList<string> Regions { get; init; } = [];

    /// <summary>The image of right frame f has the number f + this.</summary>
    public long FrameOffset { get; init; }

    /// <summary>So many rows at the bottom of each image hold no temperatures.</summary>
    public int TelemetryRows { get; init; }

    /// <summary>The images are not mirrored, turned or scaled like those that the detector saw.</summary>
    public bool IsAsCalibrated { get; init; }

    /// <summary>The options of the image loader and of the exporters, as NAME=VALUE.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];
}
