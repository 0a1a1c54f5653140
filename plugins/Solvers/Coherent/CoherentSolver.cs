using HotPot.Solvers.Coherent.Crowds;
using HotPot.Solvers.Coherent.Groups;
using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Learning;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// Learns from a recording which landmark is which and how true pairs look, and matches its frames by that. Where ids
/// do not last, it finds the points of each frame by the smoothness of their disparity. docs/method.md has the model.
/// </summary>
public sealed class CoherentSolver : ISequenceSolver, ILearningSolver, IGroupSolver
{
    private static readonly PluginOption<Interval?> Depth = PluginOption.Range(
        "depth",
        "Points outside this depth in the left camera stay unmatched",
        min: 0
    );

    private static readonly PluginOption<bool> UseNeighbours = PluginOption.Flag(
        "neighbours",
        "Let neighbouring frames help to decide the objects",
        true
    );

    internal static readonly PluginOption<bool> LearnTables = PluginOption.Flag(
        "tables",
        "Learn which landmark is which, where point ids last from frame to frame",
        true
    );

    private readonly LearnedModel? learned;
    private readonly byte[]? crowdLesson;

    public CoherentSolver() { }

    private CoherentSolver(ReadOnlyMemory<byte> lesson)
    {
        if (lesson.Span is [LearnedModelLayout.CrowdVersion, ..])
            crowdLesson = lesson.ToArray();
        else
            learned = LearnedModelLayout.Unpack(lesson);
    }

    public string Name => "coherent";

    public string Description =>
        "Learns the landmarks and the noise from the recording; what has no partner stays unmatched";

    public IReadOnlyList<PluginOption> Options =>
        [
            Depth,
            SharedOptions.SameLandmarks,
            SharedOptions.MaxCost,
            SharedOptions.MaxPointCost,
            UseNeighbours,
            LearnTables,
        ];

    public int Reach => Tuning.Objects.Reach;

    public Lesson Learn(LearningSample sample, OptionValues options)
    {
        bool sameLandmarks = options.Get(SharedOptions.SameLandmarks);
        VerifyOneSource(options, sample.Given.Count);
        if (CrowdModel.Suits([.. sample.Frames.SelectMany(CrowdOfTwo.ViewsOf)]))
            return new()
            {
                Remarks = ["a crowd of single points, of which two cameras can pair only some"],
                Data = CrowdOfTwo.Learn(sample.Frames),
            };
        return new RecordingLearning(
            sample,
            LimitsOf(options) with
            {
                PointCost = double.PositiveInfinity,
                ObjectCost = double.PositiveInfinity,
            }
        ).Learn(sameLandmarks, options.Get(LearnTables));
    }

    public ISolver Apply(Lesson lesson) => new CoherentSolver(lesson.Data);

    public Lesson LearnGroups(GroupSample sample, OptionValues options)
    {
        VerifyOneSource(options, sample.Given.Count);
        if (LimitsOf(options) != PairLimits.None)
            throw new InputException(
                "--depth, --max-cost and max-point-cost are limits for two cameras",
                "Leave them out: with more, the rays decide."
            );
        return new GroupLearning(sample.Rig, this, options).Learn(sample);
    }

    public Func<GroupProblem, IReadOnlyList<Group>> ApplyToGroups(Lesson lesson, CameraRig rig, OptionValues options) =>
        new GroupLearning(rig, this, options).Apply(lesson);

    public Matching Solve(MatchProblem problem, OptionValues options) => Decide([Study(problem, options)], 0, options);

    public object Study(MatchProblem problem, OptionValues options)
    {
        var views = CrowdOfTwo.ViewsOf(problem);
        if (crowdLesson is null ? CrowdModel.Suits(views) : views.All(view => view.Count == view.Objects.Count))
            return CrowdOfTwo.Solve(problem, crowdLesson, LimitsOf(options));

        var frame = new MappedFrame(problem);
        if (learned is not null)
            return new FrameStudy(frame, learned.Model, learned.Tables, LimitsOf(options));

        var tables = options.Get(SharedOptions.SameLandmarks) ? TableSet.Identity : TableSet.None;
        var study = new FrameStudy(frame, PairLearning.First([frame]), tables, LimitsOf(options));
        study.Model = PairLearning.Learn([new(frame, study.Fits)], study.Model);
        return study;
    }

    public Matching Decide(IReadOnlyList<object> studies, int index, OptionValues options)
    {
        if (studies[index] is not FrameStudy study)
            return (Matching)studies[index];
        bool usesNeighbours = options.Get(UseNeighbours) && studies.All(own => own is FrameStudy);
        TemporalSupport neighbours = usesNeighbours ? new([.. studies.Cast<FrameStudy>()], index) : new([study], 0);
        return FrameDecision.Of(study, neighbours);
    }

    private static void VerifyOneSource(OptionValues options, int givenEntries)
    {
        if (options.Get(SharedOptions.SameLandmarks) && givenEntries > 0)
            throw new InputException(
                "--same-landmarks and --conventions both say which landmark is which",
                "Leave one of them out."
            );
    }

    private static PairLimits LimitsOf(OptionValues options) =>
        new(options.Get(Depth), options.LimitOf(SharedOptions.MaxPointCost), options.LimitOf(SharedOptions.MaxCost));
}
