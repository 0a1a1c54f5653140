using HotPot.Host.Calibrating.Auditing;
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

    public IReadOnlyList<AuditFinding> Audited => field ??= new AuditFindings(new(Recording, trials.Cancel)).All();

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

        if (
            !IsSound
            && ExchangedViews.Likeliest(Recording, Sample, faults.ConvertAll(fault => fault.View)) is { } exchange
            && With(exchange.Texts).IsSound
        )
            return [exchange.Finding];

        // A resized or mirrored image can pass for a turn, so an option that mends the camera comes first.
        var audited = Audited.Where(found => found.IsFault).ToList();
        var explained = faults.Where(fault =>
            audited.TrueForAll(found => found.View != fault.View || found.Kind == FaultKind.Turned)
        );
        var mended = explained.ToDictionary(fault => fault, fault => symptom is null ? Explain(fault) : null);
        audited.RemoveAll(found => mended.Any(own => own.Key.View == found.View && own.Value is not null));
        List<Finding> findings = [.. audited.Select(Finding.Of)];

        // Among three cameras, one that is wrong can spoil all positions.
        if (ofRig is null || (symptom is null && faults.Count > 0))
            findings.AddRange(
                mended
                    .Where(own => audited.TrueForAll(found => found.View != own.Key.View))
                    .Select(own => own.Value ?? Unexplained(own.Key))
            );
        return findings.Count > 0 || ofRig is null
            ? findings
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
        var changed = job.With(new RunSettings(texts));
        return new(changed, changed.Learn(trials.Cancel)!, trials);
    }

    // The camera at fault is the right one of the pair, so only changes to that side can be the cause.
    private Finding? Explain(CameraFault fault)
    {
        string name = Rig.Cameras[fault.View].Name;
        double Apart(int view) => (Rig.Cameras[view].Pose!.Centre - Rig.Cameras[fault.View].Pose!.Centre).Length;
        foreach (int neighbour in Rig.InNameOrder.Except(faults.Select(other => other.View)).OrderBy(Apart).Take(1))
        {
            var found = new PairDiagnosis(Recording.Between(neighbour, fault.View), trials).Mistakes();
            foreach (var finding in found.Where(finding => finding.Fix.Length > 0))
            {
                var fix = finding.Fix.Select(change => ForView(change, name)).OfType<Change>().ToList();
                if (fix.Count < finding.Fix.Length || !Mends(fix, fault.View))
                    continue;
                string cause = finding.Cause.Replace("The right ", "Its ").Replace("Or, fitting as well: ", "");
                return new($"{fault.Problem}. {cause}", Text.Capitalized(string.Join(" and ", fix)) + ".");
            }
        }

        return null;
    }

    private Finding Unexplained(CameraFault fault) =>
        new(
            fault.Problem,
            "Calibrate it again, as it may have moved; "
                + $"or check that the files of '{Rig.Cameras[fault.View].Name}' are that camera's."
        );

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
    private static Change? ForView(Change change, string name)
    {
        if (change == new Change(KnownSettings.Fisheye, "right"))
            return change with { Value = name };
        if (KnownSettings.OfViews.FirstOrDefault(setting => setting.Sides[1] == change.Setting) is not { } own)
            return null;
        return change.Value is null
            ? new(own.Named, null)
            : new(own.Named, change.Value == "true" ? name : $"{name}={change.Value}");
    }
}
