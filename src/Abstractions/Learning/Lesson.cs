namespace HotPot;

/// <summary>What a solver has learned from a recording. It is stored with the run.</summary>
public sealed record Lesson
{
    /// <summary>Empty where point ids do not last from frame to frame.</summary>
    public IReadOnlyList<LandmarkTable> Tables { get; init; } = [];

    /// <summary>The tables of three or more cameras.</summary>
    public IReadOnlyList<CameraLandmark> Landmarks { get; init; } = [];

    /// <summary>
    /// Each camera's noise in pixels, as the host measures it; NaN where it has no match. Empty for two cameras.
    /// </summary>
    public IReadOnlyList<double> CameraNoise { get; internal init; } = [];

    /// <summary>What the summary and <c>check</c> say of it, a line each.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>What the user should look into, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The host's model of the detectors' errors; empty where it has learned none.</summary>
    internal ReadOnlyMemory<byte> Errors { get; init; }

    /// <summary>Whatever else the solver wants back, in a form of its own.</summary>
    public ReadOnlyMemory<byte> Data { get; init; }
}

/// <summary>What a solver learns from. It depends on the recording alone, not on the shard or the threads.</summary>
/// <param name="Frames">A bounded number, spread over the recording and in order, with landmarks on both sides.</param>
public sealed record LearningSample(IReadOnlyList<MatchProblem> Frames)
{
    /// <summary>The tables of <c>--conventions</c>. They may be partial.</summary>
    public IReadOnlyList<LandmarkTable> Given { get; init; } = [];

    /// <summary>How many threads the learning may use. The result must not depend on it.</summary>
    public int Threads { get; init; } = 1;
}
