using System.Text;
using HotPot.Host.Output;
using HotPot.Host.Running;

namespace HotPot.Host.Calibrating;

/// <summary>Calibrates a recording into a file, for the command and for scripts.</summary>
internal static class CalibrationWriter
{
    public static (FoundCameras Found, CameraRig Rig) Write(
        SettingTexts texts,
        KnownDistance? scale,
        string path,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var settings = new RunSettings(texts) { FindsCameras = true };
        var file = new OutputFile(path);
        if (!path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            throw new InputException("a calibration is written as TOML", "Let the name end in .toml.", path);
        file.VerifyPlace(settings.Rig.Paths, workspace.Database);

        var job = Job.Open(settings, workspace, cancel);
        var found = new Calibrator(job, cancel).Run();
        var rig = found.Rig(scale, job.Given.Skeletons.ElementAtOrDefault(0));
        file.Write(
            stream => stream.Write(Encoding.UTF8.GetBytes(CalibrationToml.Of(rig))),
            "Choose another place.",
            cancel
        );
        if (scale is null && !found.WereRefined)
            workspace.Warn(
                $"The calibration has no scale: its unit is the distance from '{rig.Cameras[0].Name}' "
                    + $"to '{rig.Cameras[1].Name}'. Give --length or --baseline for a real one."
            );
        return (found, rig);
    }
}
