using System.CommandLine;
using HotPot.Host.Calibrating;
using HotPot.Host.Output;

namespace HotPot.Host.Commands;

internal static class CalibrateCommand
{
    private const string Description = "Find the cameras from the landmarks themselves, or refine those that are given";

    private static readonly Setting[] OfRunsOnly =
    [
        KnownSettings.Truth,
        KnownSettings.TrackGap,
        KnownSettings.Individuals,
        KnownSettings.Stills,
        KnownSettings.Shard,
        KnownSettings.Refine,
    ];

    private static readonly Option<string> Length = new("--length")
    {
        Description = "The distance between two landmarks of an individual, which sets the unit",
        HelpName = "LANDMARK,LANDMARK=L",
    };

    private static readonly Option<string> Baseline = new("--baseline")
    {
        Description = "The distance between two cameras, which sets the unit",
        HelpName = "CAMERA,CAMERA=L",
    };

    private static readonly Option<string[]> Out = new("--out")
    {
        Description = "The calibration to write, as Anipose's .toml, or a report as .html; may be repeated",
        HelpName = "FILE",
        Required = true,
    };

    public static Command Create()
    {
        var options = new MatchOptions();
        return Invocation.Define(
            "calibrate",
            Description,
            [.. options.OfSettingsBut(OfRunsOnly), Length, Baseline, Out],
            call => Run(call, options)
        );
    }

    private static int Run(Invocation call, MatchOptions options)
    {
        var settings = options.ReadSettings(call.Arguments);
        var scale = KnownDistance.Parse(call.Arguments.GetValue(Length), call.Arguments.GetValue(Baseline));
        string[] paths = call.Arguments.GetRequiredValue(Out);
        (CalibrationResult Result, List<string> Written) outcome;
        using (new ProgressLine())
            outcome = CalibrationWriter.Write(settings, scale, paths, call.Workspace, call.Cancel);
        if (Array.Exists(paths, path => new OutputFile(path).IsStandardOutput))
            return ExitCode.Done;
        string written = string.Concat(outcome.Written.Select(path => $"\nWrote {Text.Plain(path)}"));
        return call.Print(
            () => CalibrationText.Summary(outcome.Result) + written,
            () => CalibrationText.ToJson(outcome.Result)
        );
    }
}
