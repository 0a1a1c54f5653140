namespace HotPot.Host.Settings;

/// <summary>All settings of a run, parsed and checked.</summary>
internal sealed class RunSettings(SettingTexts given)
{
    public SettingTexts Texts => given;

    /// <summary>The calibration may lack its poses, or be missing.</summary>
    public bool FindsCameras { get; init; }

    public RigSettings Rig { get; } = new(given);

    public IReadOnlyList<ViewSettings> Views { get; } = ViewsOf(given);

    public PairingSettings Pairing { get; } = new(given);

    /// <summary>
    /// How far each view's clock is ahead. --frame-offset and --time-offset are for all views but the first.
    /// </summary>
    public IReadOnlyList<ClockOffset> Offsets => field ??= [.. Views.Select(OffsetOf)];

    public MethodSettings Method { get; } = new(given);

    public string? ConventionsPath { get; } = KnownSettings.Conventions.Read(given);

    public string? TruthPath { get; } = KnownSettings.Truth.Read(given);

    /// <summary>The code page of text that is not Unicode; null to tell it from the text.</summary>
    public string? Encoding { get; } = KnownSettings.Encoding.Read(given);

    public bool SkipsBadFiles { get; } = KnownSettings.SkipBadFiles.Read(given);

    public bool Refines { get; } = KnownSettings.Refine.Read(given);

    public TrackSettings Tracking { get; } = TrackSettings.Of(given);

    public Shard Shard { get; } = KnownSettings.Shard.Read(given);

    private static ViewSettings[] ViewsOf(SettingTexts given)
    {
        ViewNames.Verify(given);
        return [.. ViewNames.Of(given).Select((name, view) => new ViewSettings(given, view, name))];
    }

    private ClockOffset OffsetOf(ViewSettings view)
    {
        if (given.ForView(KnownSettings.ViewOffset, view.Name) is { } text)
            return Pairing.OffsetSetting.Parse(text, KnownSettings.ViewOffset);
        return view.Index == 0 ? default : Pairing.Offset;
    }
}
