using System.CommandLine;
using HotPot.Host.Measuring;
using HotPot.Host.Output;

namespace HotPot.Host.Commands;

internal static class MeasureCommand
{
    private const string Description =
        "Read the temperature of each tracked object's regions in the right camera's images";

    private static readonly Argument<string> Reference = CommonOptions.Run();

    private static readonly Option<string> Pair = CommonOptions.Pair(
        "Of three or more views, the one with the landmarks and the one with the images"
    );

    private static readonly Option<string[]> Images = new("--images")
    {
        Description = "A folder or glob of thermal images, or one file with all of them",
        HelpName = "PATH",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string> Unit = new("--unit")
    {
        Description = $"Of the images' values: {TemperatureUnit.Choices}",
        HelpName = "UNIT",
    };

    private static readonly Option<string> Emissivity = new("--emissivity")
    {
        Description = "For FLIR's files, instead of the one that they store; skin's is 0.98",
        HelpName = "E",
    };

    private static readonly Option<string[]> Regions = new("--region")
    {
        Description = "Its left landmarks, or a built-in region's name; may be repeated [default: all built in]",
        HelpName = "NAME=ID,ID,...",
    };

    private static readonly Option<long> FrameOffset = new("--frame-offset")
    {
        Description = "The image of right frame f has the number f + N",
        HelpName = "N",
    };

    private static readonly Option<int> TelemetryRows = new("--telemetry-rows")
    {
        Description = "Drop so many rows at the bottom of each image",
        HelpName = "N",
    };

    private static readonly Option<bool> AsCalibrated = new("--as-calibrated")
    {
        Description = "The images are not mirrored or turned as the landmarks were",
    };

    private static readonly Option<string[]> Out = new("--out")
    {
        Description = "A .csv, .summary.csv, .html or .png to write, or - for standard output; may be repeated",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<string> Format = CommonOptions.Format();

    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "An option of the image loader or an exporter; see `hotpot plugins`",
        HelpName = "NAME=VALUE",
    };

    public static Command Create() =>
        Invocation.Define(
            "measure",
            Description,
            [
                Reference,
                Pair,
                Images,
                Unit,
                Emissivity,
                Regions,
                FrameOffset,
                TelemetryRows,
                AsCalibrated,
                Out,
                Format,
                Set,
            ],
            Run
        );

    private static int Run(Invocation call)
    {
        var run = call.FindRun(Reference).Between(call.Arguments.GetValue(Pair));
        call.WarnIfUnfinished(run);
        var request = RequestOf(call.Arguments);
        using var measurer = new Measurer(run, request, call.Workspace.ForReading(call.Cancel));
        if (call.Arguments.GetValue(Emissivity) is not null && !measurer.Images.Loader.Declares("emissivity"))
            throw new InputException(
                "these images hold finished temperatures, whose emissivity cannot be changed",
                "Set it in the camera's software, and export them again.",
                request.Images[0]
            );
        MeasurementTarget TargetOf(string path) =>
            new(
                new(path) { Format = call.Arguments.GetValue(Format), Options = request.Options },
                run,
                measurer.Images.Paths,
                call.Workspace
            );
        var targets = call.Arguments.GetRequiredValue(Out).Select(TargetOf).ToList();
        new PluginSettings(request.Options).Verify([
            measurer.Images.Loader,
            .. targets.Select(target => target.Exporter),
        ]);

        Measurement measurement;
        using (var progress = new ProgressLine())
            measurement = measurer.Measure(progress.Report);
        targets.ForEach(target => target.Write(measurement, call.Cancel));
        string written = string.Concat(targets.Select(target => $"\nWrote {Text.Plain(target.File.Path)}"));
        if (targets.Exists(target => target.File.IsStandardOutput))
            Console.Error.WriteLine(MeasurementText.Summary(measurement));
        else
            call.Print(() => MeasurementText.Summary(measurement) + written, () => MeasurementText.ToJson(measurement));
        return measurement.FailedFrames > 0 ? ExitCode.FramesFailed : ExitCode.Done;
    }

    private static MeasureRequest RequestOf(ParseResult arguments) =>
        new(arguments.GetRequiredValue(Images))
        {
            Unit = arguments.GetValue(Unit),
            Regions = arguments.GetValue(Regions) ?? [],
            FrameOffset = arguments.GetValue(FrameOffset),
            TelemetryRows = arguments.GetValue(TelemetryRows),
            IsAsCalibrated = arguments.GetValue(AsCalibrated),
            Options =
            [
                .. arguments.GetValue(Set) ?? [],
                .. arguments.GetValue(Emissivity) is { } given ? (string[])[$"emissivity={given}"] : [],
            ],
        };
}
