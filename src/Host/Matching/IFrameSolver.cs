using HotPot.Host.Inputs;

namespace HotPot.Host.Matching;

/// <summary>
/// A solver as the pipeline sees it. It studies each frame alone, and then finds the frame's groups from the studies
/// around it.
/// </summary>
internal interface IFrameSolver
{
    /// <summary>How many frames on either side <see cref="Decide"/> wants.</summary>
    int Reach { get; }

    bool Learns { get; }

    Lesson Learn(IReadOnlyList<RigFrame> frames, Conventions given);

    /// <summary>The same with what it has learned.</summary>
    IFrameSolver Taught(Lesson lesson);

    object Study(RigFrame frame, int threads);

    /// <summary>The frame whose study is at the index, with groups that have no positions yet.</summary>
    RigFrame Decide(RigFrame frame, IReadOnlyList<object> studies, int index);

    /// <summary>Gives their costs to the landmarks that were paired anew.</summary>
    RigFrame Priced(RigFrame frame) => frame;
}
