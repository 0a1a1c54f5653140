using HotPot.Host.Computing;
using HotPot.Host.Display;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Records;
using HotPot.Host.Running;
using HotPot.Host.Settings;

namespace HotPot.Host.Checking;

/// <summary>
/// `check` for three or more cameras. It matches a sample, names the cameras that do not fit, and tries the common
/// mistakes on each of those beside a sound neighbour.
/// </summary>
internal sealed class RigCheck : ICheckReport
{
    private const int FramesTried = 48;

    private readonly OpenRecording recording;
    private readonly Lesson lesson;
    private readonly List<RawMoment> sample;
    private readonly Figures counts = new();

    public RigCheck(Job job, Workspace workspace, CancellationToken cancel)
    {
        recording = job.Recording;
        lesson = job.Learn(cancel)!;
        sample = [.. RecordingSample.Of(recording, cancel).Spread(FramesTried)];
        foreach (var frame in job.Taught(lesson).Match(sample, new(0, sample.Count), frame => frame, cancel))
            counts.Count(frame);

        if (CameraFaults.Doubt(Rig, counts) is { } doubt)
        {
            Findings =
            [
                new(
                    $"The cameras do not fit each other. {doubt}",
                    "Check that each --view has its own camera's name, and that the calibration's poses map the world into the cameras."
                ),
            ];
            return;
        }

        var faults = CameraFaults.Of(Rig, counts, lesson.CameraNoise).ToList();
        Findings = [.. faults.Select(fault => Explain(fault, faults, workspace, cancel))];
    }

    public IReadOnlyList<Finding> Findings { get; }

    private CameraRig Rig => recording.Geometry.World;

    private IEnumerable<ViewReport> Views =>
        Enumerable.Range(0, recording.Views.Count).Select(view => new ViewReport(recording, view, sample));

    public string ToText()
    {
        var table = new Table("");
        table.Add("Calibration", $"{recording.Loaders.First().Name}, {Rig.Cameras.Count} cameras");
        foreach (var (k, view) in Views.Index())
        {
            view.AddTo(table);
            table.Add(
                "",
                $"{CameraFaults.ShareGrouped(counts, Rig.Cameras[k]):P0} of its objects in groups, noise {Text.Number(Math.Round(lesson.CameraNoise[k], 2))} px"
            );
        }

        table.Add(
            "Frames",
            $"{recording.Moments.Count:N0} paired by {$"{recording.Pairing.Mode}".ToLowerInvariant()}; {sample.Count} tried"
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
            ["paired_frames"] = recording.Moments.Count,
            ["learned"] = lesson.Remarks,
        };
    }

    // The camera at fault is the right one of the pair, so only changes to that side can be the cause.
    private Finding Explain(CameraFault fault, List<CameraFault> all, Workspace workspace, CancellationToken cancel)
    {
        string name = Rig.Cameras[fault.View].Name;
        var sound = Rig.InNameOrder.Except(all.Select(other => other.View)).ToList();
        double Apart(int view) => (Rig.Cameras[view].Pose!.Centre - Rig.Cameras[fault.View].Pose!.Centre).Length;
        var unexplained = new Finding(
            fault.Problem,
            $"Calibrate it again, as it may have moved; or check that the files of '{name}' are that camera's."
        );
        if (sound.Count == 0)
            return unexplained;
        int neighbour = sound.MinBy(Apart);
        var pair = recording.Between(neighbour, fault.View);
        var found = new Diagnosis(pair, workspace.Plugins, cancel).Findings;
        foreach (var finding in found.Where(finding => finding.Fix.Length > 0))
        {
            string?[] options = Array.ConvertAll(finding.Fix, change =>
                OptionFor(change, name, recording.Settings.Offsets[neighbour].Value)
            );
            if (!options.Contains(null))
                return new(
                    $"{fault.Problem}. {finding.Cause.Replace("The right ", "Its ").Replace("Or, fitting as well: ", "")}",
                    Text.Capitalized(string.Join(" and ", options)) + "."
                );
        }

        return unexplained;
    }

    // Null for a change that is not to the right view alone.
    private static string? OptionFor(Change change, string name, double neighboursOffset)
    {
        if (change.Setting == KnownSettings.FrameOffset || change.Setting == KnownSettings.TimeOffset)
            return $"add {KnownSettings.ViewOffset} {name}={double.Parse(change.Value!) + neighboursOffset:0.####}";
        if (change == new Change(KnownSettings.Fisheye, "right"))
            return $"add {KnownSettings.Fisheye} {name}";
        if (KnownSettings.OfViews.FirstOrDefault(setting => setting.Sides[1] == change.Setting)?.Named is not { } named)
            return null;
        return change.Value switch
        {
            null => $"leave out {named} for {name}",
            "true" => $"add {named} {name}",
            var value => $"add {named} {name}={value}",
        };
    }
}
