using HotPot.Host.Calibrating;
using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Running;

namespace HotPot.Host.Output;

/// <summary>Calibrates a recording into files, for the command and for scripts.</summary>
internal static class CalibrationWriter
{
    /// <returns>With the files that were written.</returns>
    public static (CalibrationResult Result, List<string> Written) Write(
        SettingTexts texts,
        KnownDistance? scale,
        IEnumerable<string> paths,
        Workspace workspace,
        CancellationToken cancel
    )
    {
        var settings = new RunSettings(texts) { FindsCameras = true };
        string[] inputs = [.. texts.InputPaths().Select(input => input.Path)];
        var files = paths.Select(path => new OutputFile(path)).ToList();
        var exporters = files.ConvertAll(file =>
            file.Exporter<ICalibrationExporter>(file.IsStream ? "toml" : null, workspace.Plugins)
        );
        files.ForEach(file => file.VerifyPlace(inputs, workspace.Database));
        var result = Calibrate(Job.Open(settings, workspace, cancel), scale, workspace.Warn, cancel);
        List<string> written = [];
        void WriteTo(OutputFile file, Action<Stream> write)
        {
            file.VerifyPlace(inputs, workspace.Database);
            written.Add(file.Path);
            file.Write(write, "Choose another place.", cancel);
        }

        foreach (var (file, exporter) in files.Zip(exporters))
        {
            void WriteBeside(string suffix, Action<Stream> write) => WriteTo(file.Beside(suffix), write);
            WriteTo(file, stream =>
                exporter.Call(() =>
                    exporter.As<ICalibrationExporter>().Export(result, stream, file.IsStream ? null : WriteBeside)
                )
            );
        }

        return (result, written);
    }

    private static CalibrationResult Calibrate(
        Job job,
        KnownDistance? scale,
        Action<string> warn,
        CancellationToken cancel
    )
    {
        var calibrator = new Calibrator(job.Recording, job.Method, job.Given, cancel);
        var found = Streams.Abandonable(calibrator.Run, cancel);
        var result = found.Result(
            scale,
            job.Given.Skeletons.ElementAtOrDefault(0),
            isOfFirst: !job.Recording.Geometry.IsNamed
        );
        var findings = new AuditFindings(calibrator.Audit).All().FindAll(finding => finding.Kind != FaultKind.Turned);

        // A calibration holds no clocks, so a run would still have these.
        foreach (var finding in findings.Where(finding => finding.IsFault))
            warn(
                finding.Kind == FaultKind.Knocked
                    ? $"{finding.Cause}. Each of its poses has a calibration of its own; "
                        + "`hotpot match --refine` follows it."
                    : finding.Warning
            );
        if (scale is null && !result.WasRefined)
            warn(
                $"The calibration has no scale: its unit is the distance from '{result.Rig.Cameras[0].Name}' "
                    + $"to '{result.Rig.Cameras[1].Name}'. Give --length or --baseline for a real one."
            );
        return result with { Remarks = findings.ConvertAll(finding => finding.Cause) };
    }
}
