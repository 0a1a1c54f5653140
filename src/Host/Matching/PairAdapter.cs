using HotPot.Host.Inputs;

namespace HotPot.Host.Matching;

/// <summary>
/// Brings a two-camera solver into the pipeline: two views become its problem, and its pairs become groups.
/// </summary>
/// <param name="method">With the solver that its lesson makes, if it has one.</param>
internal sealed class PairAdapter(StereoRig rig, Method method) : IFrameSolver
{
    public int Reach => method.Reach;

    public bool Learns => method.Learns;

    /// <summary>
    /// A frame of two views with these pairs as its groups. A point pair whose objects are not paired is in no group.
    /// </summary>
    /// <param name="points">
    /// In the order of their left points, as the objects are in that of their left objects.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RigFrame WithPairs(
        RigFrame frame,
        Pair[] points,
        Pair[] objects,
        IReadOnlyList<ObjectCost> objectCosts
    )
    {
        var left = frame.Views[0];
        var right = frame.Views[1];
        var partners = new int[left.Objects.Count];
        Array.Fill(partners, Group.Unseen);
        foreach (var pair in objects)
            partners[pair.Left] = pair.Right;

        bool IsGrouped(Pair point) => partners[left.ObjectOf(point.Left)] == right.ObjectOf(point.Right);
        Pair[] ordered = Array.TrueForAll(points, IsGrouped) ? points : [.. points.OrderByDescending(IsGrouped)];
        var indices = new int[2 * ordered.Length];
        var landmarks = new GroupLandmark[ordered.Length];
        var costs = new double[ordered.Length];
        var sizes = new int[left.Objects.Count];
        for (int k = 0; k < ordered.Length; k++)
        {
            (indices[2 * k], indices[2 * k + 1], costs[k], double confidence) = ordered[k];
            landmarks[k] = new(left[ordered[k].Left].Id, indices.AsMemory(2 * k, 2), confidence);
            sizes[left.ObjectOf(ordered[k].Left)] += IsGrouped(ordered[k]) ? 1 : 0;
        }

        var groups = new Group[objects.Length];
        int first = 0;
        foreach (var (k, pair) in objects.Index())
        {
            var own = new ArraySegment<GroupLandmark>(landmarks, first, sizes[pair.Left]);
            groups[k] = new((int[])[pair.Left, pair.Right], own, pair.Confidence);
            first += own.Count;
        }

        return frame with
        {
            Groups = groups,
            Landmarks = landmarks,
            Costs = new(costs, Array.ConvertAll(objects, pair => pair.Cost), objectCosts),
        };
    }

    public MatchProblem Pose(long frame, CameraView left, CameraView right, int threads = 1)
    {
        var cost = method.Cost;
        var costs = cost.Call(() => cost.As<ICost>().Prepare(rig, left, right, method.CostOptions));
        if (costs is null || costs.Rows != left.Count || costs.Columns != right.Count)
            throw cost.Fault("its matrix does not have a row for each left and a column for each right point");
        var trusted = cost.IsBuiltIn ? costs : new CheckedCosts(costs, cost);
        return new(rig, left, right, trusted) { Frame = frame, Threads = threads };
    }

    /// <summary>Null for a frame whose cost fails. It is left to fail when it is matched.</summary>
    public MatchProblem? TryPose(long frame, CameraView left, CameraView right)
    {
        try
        {
            return Pose(frame, left, right);
        }
        catch (PluginException)
        {
            return null;
        }
    }

    public HotPot.Matching Solve(MatchProblem problem) =>
        method.Solver.Call(() => method.Solver.As<ISolver>().Solve(problem, method.SolverOptions));

    public Lesson Learn(IReadOnlyList<RigFrame> frames, Conventions given)
    {
        var solver = method.Solver.As<ILearningSolver>();
        var problems = frames.Select(frame => TryPose(frame.Number, frame.Views[0], frame.Views[1]));
        var sample = new LearningSample([.. problems.OfType<MatchProblem>()])
        {
            Given = given.Tables,
            Threads = method.Threads,
        };
        return method.Solver.Call(() => solver.Learn(sample, method.SolverOptions))
            ?? throw method.Solver.Fault("it gave no lesson");
    }

    public IFrameSolver Taught(Lesson lesson) => new PairAdapter(rig, method.Taught(lesson));

    public object Study(RigFrame frame, int threads)
    {
        var problem = Pose(frame.Number, frame.Views[0], frame.Views[1], threads);
        return method.Solver.Plugin is ISequenceSolver solver
            ? solver.Study(problem, method.SolverOptions)
            : Solve(problem);
    }

    public RigFrame Decide(RigFrame frame, IReadOnlyList<object> studies, int index)
    {
        var matching = method.Solver.Plugin is ISequenceSolver solver
            ? solver.Decide(studies, index, method.SolverOptions)
            : (HotPot.Matching)studies[index];
        var answer = SolverAnswer.Of(matching, rig, frame.Views[0], frame.Views[1], method.Solver);
        return WithPairs(frame, answer.Points, answer.Objects, answer.ObjectCosts);
    }

    public RigFrame Priced(RigFrame frame)
    {
        if (frame.Costs is not { OfLandmarks: var costs } || !costs.Contains(double.NaN))
            return frame;
        var matrix = Pose(frame.Number, frame.Views[0], frame.Views[1]).Costs;
        foreach (var (k, landmark) in frame.Landmarks.Index().Where(own => double.IsNaN(costs[own.Index])))
            costs[k] = matrix[landmark.Points.Span[0], landmark.Points.Span[1]];
        return frame;
    }
}
