using System.Text;
using MathNet.Numerics.Statistics;

namespace HotPot.Exporters.Tracks;

/// <summary>
/// Motion Analysis's marker file, as OpenSim reads it: five lines of header, a blank one, and a row of tabs a frame.
/// </summary>
public sealed class TrcExporter : IExporter
{
    // No rig is this many metres across, and hardly any so few millimetres.
    private const double WidestInMetres = 50;

    private static readonly PluginOption<double?> Track = PluginOption.OptionalNumber("track", "Only this track", 0);
    private static readonly PluginOption<double> Rate = PluginOption.Number(
        "rate",
        "Frames a second, where the inputs have no times",
        30,
        1e-3
    );
    private static readonly PluginOption<string> Units = PluginOption.Choice(
        "units",
        "The calibration's; auto is mm if cameras are over 50 apart, else m",
        "auto",
        "m",
        "cm",
        "mm"
    );
    private static readonly PluginOption<string> Up = PluginOption.Choice(
        "up",
        "The world's upward axis, which is turned into OpenSim's y",
        "y",
        "z",
        "-y",
        "-z"
    );

    public string Name => "trc";

    public string Description => "Markers for OpenSim: the longest track, and beside it a file for each track";

    public IReadOnlyList<string> Extensions => [".trc"];

    public IReadOnlyList<PluginOption> Options => [Track, Rate, Units, Up];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var spool = new TrackSpool(job.Run);
        if (spool.Tracks.Count == 0)
            throw new InputException($"run {job.Run.Id} has no tracks", "`hotpot check` looks for the cause.");
        int chosen = (int?)options.Get(Track) ?? spool.Tracks.MaxBy(track => track.Value.Rows.Count).Key;
        if (!spool.Tracks.ContainsKey(chosen))
            throw new InputException(
                $"run {job.Run.Id} has no track {chosen}",
                $"Choose one from 0 to {spool.Tracks.Keys.Max()}."
            );
        string units = options.Get(Units) == "auto" ? UnitsOf(job.Run.Cameras) : options.Get(Units);
        Write(output, job.Run, spool, chosen, units, options);
        if (options.Get(Track) is not null || spool.Tracks.Count == 1)
            return;
        foreach (int track in spool.Tracks.Keys)
            job.WriteBeside?.Invoke($"_track{track}{Suffix(job.Run, track)}", stream =>
                Write(stream, job.Run, spool, track, units, options)
            );
    }

    private static string Suffix(Run run, int track) =>
        run.TrackNames.TryGetValue(track, out string? name) ? "_" + Printable.InFileName(name) : "";

    private static string UnitsOf(CameraRig rig)
    {
        var centres = rig.Cameras.Select(camera => camera.Pose!.Centre).ToList();
        return centres.Max(a => centres.Max(b => (a - b).Length)) > WidestInMetres ? "mm" : "m";
    }

    private static void Write(Stream output, Run run, TrackSpool spool, int track, string units, OptionValues options)
    {
        var markers = spool.Tracks[track].Landmarks;
        var rows = spool.Tracks[track].Rows;
        var rates = rows.Zip(rows.Skip(1), (before, row) => (row.Frame - before.Frame) / (row.Time - before.Time));
        double timed = rates.Median();
        double rate = double.IsFinite(timed) ? Math.Round(timed, 6) : options.Get(Rate);
        using var writer = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"PathFileType\t4\t(X/Y/Z)\ttrack{track}{Suffix(run, track)}.trc");
        writer.WriteLine(
            "DataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\tOrigDataRate\tOrigDataStartFrame\tOrigNumFrames"
        );
        writer.WriteLine(
            $"{rate}\t{rate}\t{rows.Count}\t{markers.Count}\t{units}\t{rate}\t{rows[0].Frame}\t{rows.Count}"
        );
        writer.WriteLine("Frame#\tTime" + string.Concat(markers.Select(id => $"\t{MarkerName(id)}\t\t")));
        writer.WriteLine("\t" + string.Concat(Enumerable.Range(1, markers.Count).Select(k => $"\tX{k}\tY{k}\tZ{k}")));
        writer.WriteLine();
        string up = options.Get(Up);
        foreach (var (frame, time, positions) in spool.RowsOf(track))
        {
            writer.Write($"{frame}\t{(double.IsFinite(timed) ? time : frame / rate):0.######}");
            foreach (var id in markers)
            {
                var (x, y, z) = positions.TryGetValue(id, out var position) ? Upright(position, up) : Vec3.Nowhere;
                writer.Write($"\t{x:G9}\t{y:G9}\t{z:G9}");
            }

            writer.WriteLine();
        }
    }

    // One word, which a spreadsheet keeps as text.
    private static string MarkerName(Id id)
    {
        string name = string.Concat(
            $"{id}".Select(c => char.IsWhiteSpace(c) || char.IsControl(c) || c == '"' ? '_' : c)
        );
        return name is [] or ['=' or '+' or '-' or '@', ..] ? "_" + name : name;
    }

    // A turn about x, so that the frame stays right-handed.
    private static Vec3 Upright(Vec3 point, string up) =>
        up switch
        {
            "z" => new(point.X, point.Z, -point.Y),
            "-y" => new(point.X, -point.Y, -point.Z),
            "-z" => new(point.X, -point.Z, point.Y),
            _ => point,
        };
}
