using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Calibrating;

/// <summary>What a run does about its cameras and clocks before it matches.</summary>
internal static class Refining
{
    /// <summary>
    /// Alters nothing. A frame that cannot be read is left for the run to report, which keeps what it has done by then.
    /// </summary>
    public static List<string> FaultsOf(OpenRecording recording, CancellationToken cancel)
    {
        try
        {
            return
            [
                .. new AuditFindings(new(recording, cancel))
                    .All()
                    .Where(finding => finding.IsFault)
                    .Select(finding => finding.Warning),
            ];
        }
        catch (Exception error) when (error is InputException or PluginException)
        {
            return [];
        }
    }

    /// <summary>The recording under its refined cameras and clocks, and what is still wrong with it.</summary>
    public static (OpenRecording Recording, List<string> Faults) Refined(
        OpenRecording recording,
        Method method,
        Conventions given,
        CancellationToken cancel
    )
    {
        var calibrator = new Calibrator(recording, method, given, cancel);
        var findings = new AuditFindings(calibrator.Audit).All();
        List<string> faults = [.. findings.Where(finding => finding.Gain == "").Select(finding => finding.Warning)];
        List<string> remarks = [.. findings.Where(finding => finding.Gain != "").Select(finding => finding.Cause)];
        CalibrationResult result;
        try
        {
            result = calibrator.Run().Result(scale: null, skeleton: null, isOfFirst: !recording.Geometry.IsNamed);
            remarks.Add(RemarkOn(result.Figures));
        }
        catch (InputException refusal)
        {
            faults.Add($"The cameras' poses were not adjusted: {refusal.Message}");
            result = OnlyTurned(recording, calibrator);
        }

        return (
            recording.With(result.Rig).With(new Refinement(calibrator.Audit.Timings, result.Moves, remarks)),
            faults
        );
    }

    private static string RemarkOn(IReadOnlyList<FoundCamera> cameras) =>
        $"Turning the cameras by up to {cameras.Max(camera => camera.Turn):0.0#}° takes their usual error "
        + $"from {Robust.Median(cameras.Select(camera => camera.ErrorBefore)):0.0#} "
        + $"to {Robust.Median(cameras.Select(camera => camera.Error)):0.0#} px";

    private static CalibrationResult OnlyTurned(OpenRecording recording, Calibrator calibrator)
    {
        var turned = calibrator.Poses.Turned(calibrator.Given);
        var cameras = recording.Geometry.CameraSet.World.Cameras.Zip(turned, (camera, own) =>
            camera with
            {
                Pose = own.Pose,
            }
        );
        return new(new([.. cameras]), calibrator.Poses.MovesOf(turned), Figures: []);
    }
}
