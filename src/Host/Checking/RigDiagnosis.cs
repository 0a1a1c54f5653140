using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Running;

namespace HotPot.Host.Checking;

/// <summary>
/// Tries three or more cameras on a sample, and then the common mistakes: on all poses if the whole rig
/// fits badly, and on each camera that does not fit beside a sound neighbour.
/// </summary>
internal sealed class RigDiagnosis : IDiagnosis
{
    private const int FramesTried = 48;

    private const string Unfit =
        "Check that each --view has its own camera's name, and that the poses map the world into the cameras.";

    private readonly Job job;
    private readonly Lesson lesson;
    private readonly Figures counts = new();
    private readonly Trials trials;
    private readonly List<CameraFault> faults;

    // Of the whole rig: too little is grouped, and what is grouped is no evidence.
    private readonly string? symptom;
    private readonly Lazy<string?> weakness;

    public RigDiagnosis(Job job, Lesson lesson, Trials trials)
    {
        this.job = job;
        this.trials = trials;
        this.lesson = lesson;
        Sample = [.. RecordingSample.Of(Recording, trials.Cancel).Spread(FramesTried)];
        var frames = job.Taught(lesson).Match(Sample, new(0, Sample.Count), frame => frame, trials.Cancel).ToList();
        frames.ForEach(new Tally(Rig, counts).Count);

        symptom = CameraFaults.Symptom(Rig, counts);
        faults = [.. CameraFaults.Of(Rig, counts, lesson.CameraNoise)];
        var matched = frames
            .FindAll(frame => frame.Groups.Length > 0)
            .Spread(RigEvidence.MostFrames)
            .Select(Recording.Geometry.CameraSet.Pair(0, 1).Show);
        weakness = new(() => RigEvidence.Symptom(Rig, [.. matched], trials));
    }

    public IReadOnlyList<Finding> Findings => field ??= Diagnose();

    public List<RawMoment> Sample { get; }

    private OpenRecording Recording => job.Recording;

    private bool IsSound => symptom is null && faults.Count == 0 && weakness.Value is null;

    private CameraRig Rig => Recording.Geometry.CameraSet.World;

    public void AddTo(Table table)
    {
        string Line(Camera camera, double noise) =>
            $"{camera.Name}: {CameraFaults.ShareGrouped(counts, camera):P0} of its objects in groups, "
            + $"noise {Text.Number(Math.Round(noise, 2))} px";
        table.AddLines("Cameras", Rig.Cameras.Zip(lesson.CameraNoise, Line));
    }

    public void AddTo(JsonMap json, IReadOnlyList<JsonMap> views)
    {
        foreach (var (k, view) in views.Index())
        {
            view["share_grouped"] = CameraFaults.ShareGrouped(counts, Rig.Cameras[k]);
            view["noise_px"] = lesson.CameraNoise[k];
        }
    }

    private List<Finding> Diagnose()
    {
        string? ofRig = symptom ?? weakness.Value;
        bool mayBeAll = ofRig is not null || 2 * faults.Count >= Rig.Cameras.Count;
        if (mayBeAll && PoseHypotheses.OfEach(Recording.Settings.Texts).FirstOrDefault(MendsAll) is { } mistake)
            return [new(mistake.Cause, mistake.Remedy) { Fix = mistake.Fix }];

        // Among three cameras, one that is wrong can spoil all positions.
        return ofRig is null || (symptom is null && faults.Count > 0)
            ? faults.ConvertAll(Explain)
            : [new($"The cameras do not fit each other. {ofRig}", Unfit)];
    }

    private bool MendsAll(Hypothesis hypothesis)
    {
        try
        {
            return With(hypothesis.Apply(Recording.Settings).Texts).IsSound;
        }
        catch (InputException)
        {
            // It would put two cameras at one place.
            return false;
        }
    }

    private RigDiagnosis With(SettingTexts texts)
    {
        var changed = job.With(new(texts));
        return new(changed, changed.Learn(trials.Cancel)!, trials);
    }

    // The camera at fault is the right one of the pair, so only changes to that side can be the cause.
    private Finding Explain(CameraFault fault)
    {
        string name = Rig.Cameras[fault.View].Name;
        double Apart(int view) => (Rig.Cameras[view].Pose!.Centre - Rig.Cameras[fault.View].Pose!.Centre).Length;
        foreach (int neighbour in Rig.InNameOrder.Except(faults.Select(other => other.View)).OrderBy(Apart).Take(1))
        {
            var found = new PairDiagnosis(Recording.Between(neighbour, fault.View), trials).Findings;
            foreach (var finding in found.Where(finding => finding.Fix.Length > 0))
            {
                double offset = Recording.Settings.Offsets[neighbour].Value;
                var fix = finding.Fix.Select(change => ForView(change, name, offset)).OfType<Change>().ToList();
                if (fix.Count < finding.Fix.Length || !Mends(fix, fault.View))
                    continue;
                string cause = finding.Cause.Replace("The right ", "Its ").Replace("Or, fitting as well: ", "");
                return new($"{fault.Problem}. {cause}", Text.Capitalized(string.Join(" and ", fix)) + ".");
            }
        }

        return new(
            fault.Problem,
            $"Calibrate it again, as it may have moved; or check that the files of '{name}' are that camera's."
        );
    }

    // Advice is given only if the camera then fits all the others.
    private bool Mends(List<Change> fix, int view)
    {
        bool IsAnothers(string text) => text.Split('=')[0] != Rig.Cameras[view].Name;
        var texts = Recording.Settings.Texts;
        foreach (var (setting, value) in fix)
            texts = texts.With(
                setting,
                value is null ? [.. texts.All(setting).Where(IsAnothers)] : [.. texts.All(setting), value]
            );
        var mended = With(texts);
        return mended.symptom is null && !mended.faults.Exists(fault => fault.View == view);
    }

    // Null for a change that is not to the right view alone.
    private static Change? ForView(Change change, string name, double neighboursOffset)
    {
        if (change.Setting == KnownSettings.FrameOffset || change.Setting == KnownSettings.TimeOffset)
            return new(KnownSettings.ViewOffset, $"{name}={double.Parse(change.Value!) + neighboursOffset:0.####}");
        if (change == new Change(KnownSettings.Fisheye, "right"))
            return change with { Value = name };
        if (KnownSettings.OfViews.FirstOrDefault(setting => setting.Sides[1] == change.Setting) is not { } own)
            return null;
        return change.Value is null
            ? new(own.Named, null)
            : new(own.Named, change.Value == "true" ? name : $"{name}={change.Value}");
    }
}
