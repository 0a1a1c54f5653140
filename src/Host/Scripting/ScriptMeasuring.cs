using HotPot.Host.Measuring;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Scripting;

/// <summary>A script's measurements, whose readings last as long as its session.</summary>
internal sealed class ScriptMeasuring(Workspace workspace, CancellationToken cancel) : IDisposable
{
    private readonly List<Measurer> measurers = [];

    public Measurement Measure(StoredRun run, string images, string[] settings)
    {
        var given = new Assignments(settings);

        var request = new MeasureRequest([images])
        {
            Unit = given.Last("unit"),
            Regions = given.All("region"),
            FrameOffset = Whole<long>(given, "frame-offset"),
            TelemetryRows = Whole<int>(given, "telemetry-rows"),
            IsAsCalibrated = settings.Contains("as-calibrated") || given.Last("as-calibrated") == "true",
            Options = given.Without("unit", "region", "frame-offset", "telemetry-rows", "as-calibrated"),
        };
        var measurer = new Measurer(run, request, workspace.ForReading(cancel));
        lock (measurers)
            measurers.Add(measurer);
        new PluginSettings(request.Options).Verify([measurer.Images.Loader]);
        using var progress = new ProgressLine();
        return measurer.Measure(progress.Report);
    }

    public void Export(Measurement measurement, string path, string[] settings)
    {
        var given = new Assignments(settings);
        var request = new ExportRequest(path) { Format = given.Last("format"), Options = given.Without("format") };
        var target = new MeasurementTarget(
            request,
            (StoredRun)measurement.Run,
            measurers.SelectMany(own => own.Images.Paths),
            workspace
        );
        new PluginSettings(request.Options).Verify([target.Exporter]);
        target.Write(measurement, cancel);
    }

    public void Dispose() => measurers.ForEach(measurer => measurer.Dispose());

    private static T Whole<T>(Assignments given, string name)
        where T : struct, IParsable<T> =>
        T.TryParse(given.Last(name) ?? "0", provider: null, out var number)
            ? number
            : throw new InputException($"{name} is '{given.Last(name)}'", "Give a whole number.");
}
