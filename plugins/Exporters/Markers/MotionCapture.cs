using HotPot.Exporters.Tracks;
using HotPot.Geometry.Fitting;

namespace HotPot.Exporters.Markers;

/// <summary>
/// The rate, the unit and the upward axis that a file of motion capture must state. It warns of each that it has to
/// assume.
/// </summary>
internal sealed class MotionCapture
{
    private const double UsualRate = 30;

    // Hardly a scene is this many metres across, or so few millimetres.
    private const double WidestInMetres = 50;

    private static readonly PluginOption<string> UnitOption = PluginOption.Choice(
        "units",
        "The calibration's; auto is mm if the scene is over 50 across, else m",
        "auto",
        "m",
        "cm",
        "mm"
    );
    private static readonly PluginOption<string> UpOption = PluginOption.Choice(
        "up",
        "The upward axis, which is turned into OpenSim's y; auto is y in a world, and -y in a camera's frame",
        "auto",
        "y",
        "z",
        "x",
        "-y",
        "-z",
        "-x"
    );

    private static readonly Dictionary<string, Mat3> Turns = new()
    {
        ["y"] = Mat3.Identity,
        ["z"] = Mat3.FromRows(1, 0, 0, 0, 0, 1, 0, -1, 0),
        ["x"] = Mat3.FromRows(0, -1, 0, 1, 0, 0, 0, 0, 1),
        ["-y"] = Mat3.FromRows(1, 0, 0, 0, -1, 0, 0, 0, -1),
        ["-z"] = Mat3.FromRows(1, 0, 0, 0, 0, -1, 0, 1, 0),
        ["-x"] = Mat3.FromRows(0, 1, 0, -1, 0, 0, 0, 0, 1),
    };

    private readonly FramePace pace;
    private readonly Mat3 turn;

    private MotionCapture(ExportJob job, OptionValues options)
    {
        var run = job.Run;
        pace = run.Pace;
        double? rate = pace.StepsPerSecond(options.Get(SmoothingOptions.Rate));
        Rate = Tidied(rate ?? pace.StepsPerSecond(UsualRate)!.Value);
        if (rate is not null && pace.HasRepeatedTimes)
            job.Warn($"assumes an even {Rate:G5} frames a second, since some frames of the inputs have the same time.");
        if (rate is null)
            job.Warn(
                $"assumes {UsualRate} frames a second, since the inputs have no times. --set rate=N gives another."
            );

        Units = options.Get(UnitOption) == "auto" ? UnitsOf(run) : options.Get(UnitOption);
        if (options.Get(UnitOption) == "auto")
            job.Warn($"assumes that the calibration is in {Units}. --set units=m, cm or mm says what it is.");

        string assumedUp = run.Rig.Left.Pose is null ? "-y" : "y";
        turn = Turns[options.Get(UpOption) == "auto" ? assumedUp : options.Get(UpOption)];
        string advice =
            UpOf(run) == assumedUp ? "--set up=AXIS gives another" : $"The cameras suggest --set up={UpOf(run)}";
        if (options.Get(UpOption) == "auto")
            job.Warn($"assumes that {assumedUp} is up in the {CloudPoint.FrameOf(run)}'s frame. {advice}.");

        if (run.Skeleton is null)
            job.Warn("names its markers by their ids. --skeleton gives them the names that a model needs.");
    }

    public static IReadOnlyList<PluginOption> Options => [.. MarkerFiles.Options, UnitOption, UpOption];

    /// <summary>Rows a second.</summary>
    public double Rate { get; }

    public string Units { get; }

    /// <summary>Writes each of a run's marker files in one format.</summary>
    public static void Export(
        ExportJob job,
        Stream output,
        OptionValues options,
        Action<Stream, MarkerTable, MotionCapture> write
    )
    {
        using var files = new MarkerFiles(job, options);
        var capture = new MotionCapture(job, options);
        files.Write(output, (stream, table) => write(stream, table, capture));
    }

    /// <summary>With y up, and still right-handed.</summary>
    public Vec3 Upright(Vec3 position) => turn * position;

    public double TimeOf(MarkerTable table, int row)
    {
        double stepsBefore = pace.NumbersPerFrame > 1 ? table.FirstStep : table.FirstFrame / pace.Numbers;
        return (double.IsFinite(table.FirstTime) ? table.FirstTime : stepsBefore / Rate) + row / Rate;
    }

    // Rounded times give 29.99997 for 30.
    private static double Tidied(double rate) =>
        Math.Round(rate, Math.Abs(Math.Round(rate, 2) / rate - 1) < 1e-5 ? 2 : 6);

    private static string UnitsOf(Run run)
    {
        var centres = run.Cameras.Cameras.Select(camera => camera.Pose!.Centre).ToList();
        var seen = run.Frames().SelectMany(frame => frame.Groups).Select(group => (group.Position - centres[0]).Length);
        double across = double.MaxNumber(
            centres.Max(a => centres.Max(b => (a - b).Length)),
            Robust.Median(seen.Take(100))
        );
        return across > WidestInMetres ? "mm" : "m";
    }

    // An image's y points down.
    private static string UpOf(Run run)
    {
        var up = run.Cameras.Cameras.Aggregate(default(Vec3), (sum, camera) => sum - camera.Pose!.Rotation.Row1);
        return Turns.MaxBy(own => (own.Value * up).Y).Key;
    }
}
