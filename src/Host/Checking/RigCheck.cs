using HotPot.Host.Computing;
using HotPot.Host.Display;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Plugins;
using HotPot.Host.Records;
using HotPot.Host.Running;
using HotPot.Host.Settings;

namespace HotPot.Host.Checking;

/// <summary>
/// `check` for three or more cameras. It matches a sample and tries the common mistakes: on all poses if the whole rig
/// fits badly, and on each camera that does not fit beside a sound neighbour.
/// </summary>
internal sealed class RigCheck : ICheckReport
{
    private const int FramesTried = 48;

    private const string Unfit =
        "Check that each --view has its own camera's name, and that the poses map the world into the cameras.";

    private readonly Job job;
    private readonly Lesson lesson;
    private readonly List<RawMoment> sample;
    private readonly Figures counts = new();
    private readonly PluginCatalogue plugins;
    private readonly CancellationToken cancel;
    private readonly List<CameraFault> faults;

    // Of the whole rig: too little is grouped, and what is grouped is no evidence.
    private readonly string? doubt;
    private readonly Lazy<string?> weakness;

    public RigCheck(Job job, PluginCatalogue plugins, CancellationToken cancel)
    {
        this.job = job;
        this.plugins = plugins;
        this.cancel = cancel;
        lesson = job.Learn(cancel)!;
        sample = [.. RecordingSample.Of(Recording, cancel).Spread(FramesTried)];
        var frames = job.Taught(lesson).Match(sample, new(0, sample.Count), frame => frame, cancel).ToList();
        frames.ForEach(counts.Count);

        doubt = CameraFaults.Doubt(Rig, counts);
        faults = [.. CameraFaults.Of(Rig, counts, lesson.CameraNoise)];
        var matched = frames.FindAll(frame => frame.Groups.Count > 0).Spread(RigEvidence.MostFrames);
        weakness = new(() => RigEvidence.Doubt(Rig, [.. matched], plugins, cancel));
    }

    public IReadOnlyList<Finding> Findings => field ??= Diagnose();

    private OpenRecording Recording => job.Recording;

    private bool IsSound => doubt is null && faults.Count == 0 && weakness.Value is null;

    private CameraRig Rig => Recording.Geometry.World;

    private IEnumerable<ViewReport> Views =>
        Enumerable.Range(0, Recording.Views.Count).Select(view => new ViewReport(Recording, view, sample));

    public string ToText()
    {
        var table = new Table("");
        table.Add("Calibration", $"{Recording.Loaders.First().Plugin.Name}, {Rig.Cameras.Count} cameras");
        table.AddLines("", Recording.CalibrationFacts);
        foreach (var (k, view) in Views.Index())
        {
            view.AddTo(table);
            table.Add(
                "",
                $"{CameraFaults.ShareGrouped(counts, Rig.Cameras[k]):P0} of its objects in groups, "
                    + $"noise {Text.Number(Math.Round(lesson.CameraNoise[k], 2))} px"
            );
        }

        table.Add(
            "Frames",
            $"{Recording.Moments.Count:N0} paired by {$"{Recording.Pairing.Mode}".ToLowerInvariant()}; "
                + $"{sample.Count} tried"
        );
        table.AddLines("Learned", lesson.Remarks);
        return $"{table}\n\n{Finding.Verdict(Findings)}";
    }

    public JsonMap ToJson()
    {
        JsonMap Of(ViewReport view, int k) =>
            new(view.ToJson())
            {
                ["share_grouped"] = CameraFaults.ShareGrouped(counts, Rig.Cameras[k]),
                ["noise_px"] = lesson.CameraNoise[k],
            };
        return new()
        {
            ["sound"] = Findings.Count == 0,
            ["findings"] = Findings.Select(finding => finding.ToJson()),
            ["views"] = Views.Select(Of),
            ["paired_frames"] = Recording.Moments.Count,
            ["learned"] = lesson.Remarks,
        };
    }

    private List<Finding> Diagnose()
    {
        if ((doubt ?? weakness.Value) is not { } symptom)
            return faults.ConvertAll(Explain);

        if (PoseHypotheses.OfEach(Recording.Settings.Texts).FirstOrDefault(MendsAll) is { } mistake)
            return [new(mistake.Cause, mistake.Remedy) { Fix = mistake.Fix }];

        // Among three cameras, one that is wrong can spoil all positions.
        return doubt is null && faults.Count > 0
            ? faults.ConvertAll(Explain)
            : [new($"The cameras do not fit each other. {symptom}", Unfit)];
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

    private RigCheck With(SettingTexts texts) => new(job.With(new(texts)), plugins, cancel);

    // The camera at fault is the right one of the pair, so only changes to that side can be the cause.
    private Finding Explain(CameraFault fault)
    {
        string name = Rig.Cameras[fault.View].Name;
        double Apart(int view) => (Rig.Cameras[view].Pose!.Centre - Rig.Cameras[fault.View].Pose!.Centre).Length;
        foreach (int neighbour in Rig.InNameOrder.Except(faults.Select(other => other.View)).OrderBy(Apart).Take(1))
        {
            var found = new Diagnosis(Recording.Between(neighbour, fault.View), plugins, cancel).Findings;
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
        return mended.doubt is null && !mended.faults.Exists(fault => fault.View == view);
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
