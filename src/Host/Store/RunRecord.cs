namespace HotPot.Host.Store;

/// <summary>The states of a run or a session, as they are stored and shown.</summary>
internal static class Status
{
    public const string Running = "running";
    public const string Finished = "done";
    public const string Interrupted = "interrupted";
    public const string Failed = "failed";

    /// <summary>Salvaged without some of its frames.</summary>
    public const string Partial = "partial";
}

/// <summary>
/// What a user calls a run. It is stored apart, so that it can change while the run is being written.
/// </summary>
internal sealed record Labels(string Name, string Note)
{
    public static Labels None { get; } = new("", "");

    public TrackEdits Tracks { get; init; } = TrackEdits.None;
}

/// <summary>A run without its frames.</summary>
internal sealed record RunRecord
{
    public string Id { get; init; } = "";

    public DateTime StartedUtc { get; init; } = DateTime.UtcNow;

    public string Status { get; init; } = Store.Status.Running;

    /// <summary>Why the run stopped early.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The script session that made it, or empty.</summary>
    public string Session { get; init; } = "";

    public bool IsImported { get; init; }

    public SettingTexts Settings { get; init; } = SettingTexts.None;

    /// <summary>The files that --out named, for a resumed run to write.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>Their exporters' options, as NAME=VALUE.</summary>
    public IReadOnlyList<string> OutputOptions { get; init; } = [];

    /// <summary>"kind name version" of each plugin used.</summary>
    public IReadOnlyList<string> Plugins { get; init; } = [];

    public IReadOnlyList<InputHash> Inputs { get; init; } = [];

    public StereoRig? Rig { get; init; }

    /// <summary>Null unless the views are named.</summary>
    public CameraRig? World { get; init; }

    /// <summary>Each view's, where it has one. They are stored whole, since their files may go.</summary>
    public IReadOnlyList<Skeleton?> Skeletons { get; init; } = [];

    /// <inheritdoc cref="Run.Faults"/>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Null without --refine. With it, the cameras above are the refined ones.</summary>
    public Refinement? Refinement { get; init; }

    /// <summary>The frames planned.</summary>
    public int Total { get; init; }

    /// <summary>The frames committed. Any beyond them do not count.</summary>
    public int Done { get; init; }

    public Figures Counts { get; init; } = new();

    /// <summary>Figures that do not add up, made when the run stops.</summary>
    public Figures Medians { get; init; } = new();

    /// <summary>Known once the run is finished, or while its frames hold their own tracks.</summary>
    public int TrackCount { get; init; }

    /// <summary>How many of the first frames a release of format 1 or 2 wrote.</summary>
    public int OldFrames { get; init; }

    /// <summary>
    /// It was begun in format 3, and so has labels, a lesson and a transfer model, if only empty ones.
    /// </summary>
    public bool HasEveryDocument { get; init; } = true;

    /// <summary>No frame will be added, and its tracks are stored.</summary>
    public bool IsClosed => Status is Store.Status.Finished or Store.Status.Partial;

    /// <summary>All frames are such, and the tracks in them stand.</summary>
    public bool HasTracksInFrames => OldFrames == Done;
}
