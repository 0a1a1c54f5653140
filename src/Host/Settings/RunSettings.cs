namespace HotPot.Host.Settings;

/// <summary>All settings of a run, parsed and checked.</summary>
internal sealed class RunSettings(SettingTexts given)
{
    public SettingTexts Texts => given;

    public RigSettings Rig { get; } = new(given);

    public IReadOnlyList<ViewSettings> Views { get; } =
    [.. Enumerable.Range(0, ViewSettings.Names.Count).Select(view => new ViewSettings(given, view))];

    public PairingSettings Pairing { get; } = new(given);

    public MethodSettings Method { get; } = new(given);

    public string? ConventionsPath { get; } = KnownSettings.Conventions.Read(given);

    public string? TruthPath { get; } = KnownSettings.Truth.Read(given);

    /// <summary>The code page of text that is not Unicode; null to tell it from the text.</summary>
    public string? Encoding { get; } = KnownSettings.Encoding.Read(given);

    public bool SkipsBadFiles { get; } = KnownSettings.SkipBadFiles.Read(given);

    public int TrackGap { get; } = KnownSettings.TrackGap.Read(given);

    public Shard Shard { get; } = KnownSettings.Shard.Read(given);
}
