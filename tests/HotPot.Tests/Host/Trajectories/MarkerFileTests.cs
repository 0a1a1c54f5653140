using System.Runtime.InteropServices;
using System.Text;

namespace HotPot.Tests.Host.Trajectories;

public class MarkerFileTests : Scratch
{
    private static readonly SimulatedRig WithGap = new()
    {
        Cameras = 3,
        Objects = 1,
        Points = 3,
        IsSeen = (_, _, frame) => frame is < 10 or > 15,
    };

    [Fact]
    public void Match_takes_an_exporters_option_and_all_three_formats_hold_the_trajectories_in_even_rows()
    {
        WithGap.WriteTo(Folder, 30);
        string[] outputs =
        [
            "--out",
            "w.trc",
            "--out",
            "w.c3d",
            "--out",
            "w.anipose.csv",
            "--out",
            "w.trajectories.csv",
        ];
        string[] match =
        [
            "match",
            "--calibration",
            "calibration.toml",
            "--view",
            "{camera}.csv",
            "--view-fps",
            "50",
            .. outputs,
        ];
        var outcome = HotPot([.. match, "--set", "up=z", "--set", "units=m"]).Succeeded();
        Assert.DoesNotContain("assumes", outcome.Errors);
        Assert.Contains("w.trajectories.csv, with positions in the calibration's world", outcome.Output);
        var run = Workspace.Runs.Find("last");
        Assert.Equal(["up=z", "units=m"], run.Record.OutputOptions);
        Assert.False(run.Settings.ContainsKey("set"));

        var last = ReadTable(At("w.trajectories.csv"))[^1];
        double[] upright = [double.Parse(last["x"]), double.Parse(last["z"]), -double.Parse(last["y"])];
        string[][] trc = Cells("w.trc");
        Assert.Equal(["50", "50", "30", "3", "m"], trc[2][..5]);
        Assert.Equal(
            Enumerable.Range(0, 30).Select(k => $"{k} {k / 50.0}"),
            trc[6..].Select(row => $"{row[0]} {row[1]}")
        );
        Assert.Equal(Enumerable.Range(10, 6), trc[6..].Where(row => row[2] == "NaN").Select(row => int.Parse(row[0])));
        Assert.Equal(upright, trc[^1][^3..].Select(double.Parse), AreClose);

        byte[] c3d = File.ReadAllBytes(At("w.c3d"));
        var words = MemoryMarshal.Cast<byte, ushort>(c3d);
        Assert.Equal([0x5002, 3, 0, 1, 30], words[..5].ToArray().Select(word => (int)word));
        Assert.Equal(50, BitConverter.ToSingle(c3d, 20));
        Assert.Contains("LABELS", Encoding.ASCII.GetString(c3d, 512, 512));
        float[][] markers =
        [
            .. MemoryMarshal.Cast<byte, float>(c3d.AsSpan(512 * (words[8] - 1))).ToArray().Chunk(4).Take(90),
        ];
        Assert.Equal(Enumerable.Range(30, 18), markers.Index().Where(own => own.Item[3] < 0).Select(own => own.Index));
        Assert.Equal(upright, markers[^1][..3].Select(value => (double)value), AreClose);

        var anipose = ReadTable(At("w.anipose.csv"));
        Assert.Equal(
            ("29", last["z"], "3", "1"),
            (anipose[^1]["fnum"], anipose[^1]["2_z"], anipose[^1]["2_ncams"], anipose[^1]["M_22"])
        );
        Assert.Equal(("12", ""), (anipose[12]["fnum"], anipose[12]["0_x"]));
    }

    [Fact]
    public void What_is_assumed_is_said_and_frames_named_by_their_time_get_a_row_each()
    {
        var run = Match(
            (WithGap with { NumberOf = (_, frame) => 33_333_333 * frame })
                .WriteTo(Folder, 30)
                .Without(KnownSettings.Truth)
        );
        ExportTo(At("w.trc"), run);
        Assert.Equal(["30", "30", "30", "3", "m"], Cells("w.trc")[2][..5]);
        Assert.All(["assumes 30 frames a second", "is in m.", "The cameras suggest --set up=z", "--skeleton"], words =>
            Assert.Contains(Warnings, warning => warning.Contains(words))
        );
    }

    [Fact]
    public void Repeated_times_give_even_rows_and_a_camera_frame_is_stood_upright()
    {
        new Simulation().WriteTo(Folder, 7);
        string[] times = ["0", "0", "0.04", "0.08", "0.12", "0.12", "0.18"];
        string Timed(string line) =>
            $"{line},{(int.TryParse(line.Split(',')[0], out int frame) ? times[frame] : "time_s")}";
        File.WriteAllLines(At("left.csv"), Array.ConvertAll(File.ReadAllLines(At("left.csv")), Timed));
        var run = Match(InFolder(Folder).Changed(["solver=hot"]));
        ExportTo(At("w.trc"), run, other: null, "track=0", "raw=true");
        string[][] trc = Cells("w.trc");
        Assert.Equal(["0", "0.03", "0.06", "0.09", "0.12", "0.15", "0.18"], trc[6..].Select(row => row[1]));
        Assert.Equal("mm", trc[2][4]);
        Assert.Contains(Warnings, warning => warning.Contains("have the same time"));
        var first = run.FrameAt(0).Groups.Single(group => group.Track == 0).Landmarks.MinBy(landmark => landmark.Id);
        Assert.Equal(-first.Position.Y, double.Parse(trc[6][3]), 1e-4);
    }

    [Fact]
    public void Marker_names_stay_distinct()
    {
        var settings = WithGap.WriteTo(Folder, 5).Without(KnownSettings.Truth);
        string[] names = ["left ear", "left_ear", "=x"];
        foreach (string file in Directory.GetFiles(Folder, "c?.csv"))
        {
            string[][] rows = [.. File.ReadLines(file).Select(line => line.Split(','))];
            Array.ForEach(rows[1..], row => row[2] = names[int.Parse(row[2])]);
            File.WriteAllLines(file, rows.Select(row => string.Join(',', row)));
        }

        ExportTo(At("w.trc"), Match(settings));
        Assert.Equal(["_=x", "left_ear", "left_ear_2"], Cells("w.trc")[3][2..].Where(name => name != ""));
    }

    private static bool AreClose(double one, double other) => Math.Abs(one - other) < 1e-6;

    private string[][] Cells(string file) => [.. File.ReadLines(At(file)).Select(line => line.Split('\t'))];
}
