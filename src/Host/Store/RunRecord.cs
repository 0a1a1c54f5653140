using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Store;

/// <summary>
/// What a user calls a run. It is stored apart from the record, so that it can change while the run is being written.
/// </summary>
internal sealed record Labels(string Name, string Note);

/// <summary>A run without its frames. <see cref="Done"/> is written last, so frames beyond it do not count.</summary>
internal sealed record RunRecord
{
    public const string Running = "running";
    public const string Finished = "done";
    public const string Interrupted = "interrupted";
    public const string Failed = "failed";

    public string Id { get; init; } = "";

    public DateTime StartedUtc { get; init; } = DateTime.UtcNow;

    public string Status { get; init; } = Running;

    /// <summary>Why the run stopped early.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The script session that made it, or empty.</summary>
    public string Session { get; init; } = "";

    public bool IsImported { get; init; }

    public Settings Settings { get; init; } = Settings.None;

    /// <summary>The files that --out named, for a resumed run to write.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>"kind name version" of each plugin used.</summary>
    public IReadOnlyList<string> Plugins { get; init; } = [];

    public IReadOnlyList<InputHash> Inputs { get; init; } = [];

    public StereoRig? Rig { get; init; }

    public int Total { get; init; }

    public int Done { get; init; }

    public IReadOnlyDictionary<string, double> Counts { get; init; } = new Dictionary<string, double>();

    /// <summary>Figures that do not add up, made when the run stops.</summary>
    public IReadOnlyDictionary<string, double> Medians { get; init; } = new Dictionary<string, double>();

    public Tracker Tracker { get; init; } = Tracker.Empty;
}

/// <summary>One execution of a script. Its runs name it.</summary>
internal sealed record SessionRecord(string Script, string Source, IReadOnlyList<string> Arguments)
{
    public string Id { get; init; } = "";

    public DateTime StartedUtc { get; init; } = DateTime.UtcNow;

    public string Status { get; init; } = RunRecord.Running;

    public IReadOnlyDictionary<string, double> Metrics { get; init; } = new Dictionary<string, double>();
}
