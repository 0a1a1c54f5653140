namespace HotPot;

/// <summary>
/// A solver that also matches three or more cameras at once. Any other solver is run on pairs of cameras, which the
/// host makes consistent.
/// </summary>
public interface IGroupSolver : ISolver
{
    /// <summary>
    /// Called once for a run, before any frame is matched. A resumed run reads the stored lesson instead.
    /// </summary>
    Lesson LearnGroups(GroupSample sample, OptionValues options);

    /// <summary>
    /// What matches the run's frames, on several threads at once. Each object stands in at most one group.
    /// </summary>
    Func<GroupProblem, IReadOnlyList<Group>> ApplyToGroups(Lesson lesson, CameraRig rig, OptionValues options);
}

/// <summary>One moment as many cameras saw it.</summary>
/// <param name="Views">One for each camera of the rig. It is empty where the camera lacks the frame.</param>
/// <param name="Between">Two of the views, with the chosen cost.</param>
public sealed record GroupProblem(long Frame, IReadOnlyList<CameraView> Views, Func<int, int, MatchProblem> Between);

/// <inheritdoc cref="LearningSample"/>
/// <param name="Frames">
/// A bounded number, spread over the recording and in order, with landmarks in at least two views.
/// </param>
public sealed record GroupSample(CameraRig Rig, IReadOnlyList<GroupProblem> Frames)
{
    /// <summary>The rows of <c>--conventions</c>. They may be partial.</summary>
    public IReadOnlyList<CameraLandmark> Given { get; init; } = [];

    /// <inheritdoc cref="LearningSample.Threads"/>
    public int Threads { get; init; } = 1;

    /// <summary>What two of the views have to learn from.</summary>
    public LearningSample Between(int left, int right)
    {
        var seen = Frames.Where(frame => frame.Views[left].Count > 0 && frame.Views[right].Count > 0);
        return new([.. seen.Select(frame => frame.Between(left, right))])
        {
            Given = CameraLandmark.TablesBetween(Given, Rig.Cameras[left].Name, Rig.Cameras[right].Name),
            Threads = Threads,
        };
    }
}
