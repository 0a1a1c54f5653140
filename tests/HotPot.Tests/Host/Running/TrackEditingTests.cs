using HotPot.Host.Records;

namespace HotPot.Tests.Host.Running;

public class TrackEditingTests : Scratch
{
    private StoredRun Latest => Workspace.Runs.Find("last");

    private TrackEditor Editor => new(Workspace.Runs, Latest);

    [Fact]
    public void A_join_and_a_name_reach_every_export_and_measure_and_are_undone()
    {
        // The face that is missed for three frames comes back as a new track.
        Match(Places.SampleSettings.Changed(["track-gap=1"]));
        Assert.Equal([12, 4, 12, 5], Latest.Tracks.Select(track => track.Frames));
        HotPot("tracks", "name", "last", "3", "=Ann").Succeeded();
        Editor.Join("=Ann", "1");
        Assert.Equal([new(0, 3), new Stretch(7, 11)], Latest.Tracks[1].Stretches);
        Assert.Equal(3, Latest.Figures["tracks"]);

        foreach (string ending in (string[])["csv", "objects.csv", "transfer.csv", "views.csv", "landmarks.csv"])
        {
            ExportTo(At($"out.{ending}"), Latest);
            AssertNamesTheJoinedTrack($"out.{ending}");
        }

        foreach (string ending in (string[])["json", "ply", "svg", "html"])
        {
            ExportTo(At($"out.{ending}"), Latest);
            Assert.Contains("Ann", File.ReadAllText(At($"out.{ending}")));
        }

        string images = Places.InRepository("samples/images");
        HotPot("measure", "last", "--images", images, "--unit", "centikelvin", "--out", "t.csv").Succeeded();
        AssertNamesTheJoinedTrack("t.csv");

        Editor.Undo();
        Assert.Equal(["", "", "", "=Ann"], Latest.Tracks.Select(track => track.Name));
        Editor.Undo();
        Assert.Empty(Latest.TrackNames);
        Assert.Throws<InputException>(Editor.Undo);
    }

    [Theory]
    [InlineData("pair")]
    [InlineData("rig")]
    [InlineData(null)]
    public void A_deleted_track_leaves_the_frames_of_every_format_and_comes_back(string? ofFormat2)
    {
        if (ofFormat2 is null)
            Match(InFolder(new Simulation().WriteTo(Folder, 1)).Changed(["solver=hot"]));
        else
            Fixtures.Unpack("format-2.db", At("hotpot.db"));
        StoredRun Run() => Workspace.Runs.Find(ofFormat2 ?? "last");
        List<int?> Owners() => [.. Run().FrameAt(0).Landmarks().Select(own => own.Track)];

        var before = Owners();
        new TrackEditor(Workspace.Runs, Run()).Delete("1");
        Assert.Equal(before.Where(track => track != 1), Owners());
        Assert.Equal([0, 2], Run().Tracks.Select(track => track.Track));
        Assert.Equal("Track 1 is back.", new TrackEditor(Workspace.Runs, Run()).Undo());
        Assert.Equal(before, Owners());
    }

    [Fact]
    public void A_track_is_split_and_joined_over_an_overlap_and_both_are_undone()
    {
        Match(InFolder(new Simulation().WriteTo(Folder, 4)).Changed(["solver=hot"]));
        int[] TracksAt(int position) => [.. Latest.FrameAt(position).Groups.Select(group => group.Track).Order()];

        Assert.StartsWith(
            "From frame 1 on, track 0 is now track 3.",
            HotPot("tracks", "split", "last", "0", "1").Succeeded().Output
        );
        Assert.Equal(
            [
                [0, 1, 2],
                [1, 2, 3],
            ],
            [TracksAt(0), TracksAt(1)]
        );
        Assert.Contains("cannot be split at frame '1'", Refusal(() => Editor.Split("3", "1")));
        Assert.Contains("overlap in 1 frame", Editor.Join("0", "1"));
        Assert.Equal(
            [
                [0, 2],
                [0, 2, 3],
            ],
            [TracksAt(0), TracksAt(1)]
        );
        Assert.Equal(3, Latest.Figures["tracks"]);
        Assert.Equal(["Track 1 is apart again.", "Track 0 is whole again."], [Editor.Undo(), Editor.Undo()]);
        Assert.Equal([0, 1, 2], TracksAt(1));
    }

    [Fact]
    public void Groups_of_one_track_in_different_cameras_become_one()
    {
        static Group Seen(int[] views, double x, double error) =>
            new(views, [new(Id: 5, views, Confidence: 1) { Position = new(x, 0, 0), Error = error }], Confidence: 1);

        var views = Match(new SimulatedRig().WriteTo(Folder, 1)).FrameAt(0).Views;
        var frame = new RigFrame(0, views).WithGroups([
            Seen([0, 1, -1, -1], x: 0, error: 1),
            Seen([-1, -1, 2, 0], x: 5, error: 2),
        ]);
        var group = Assert.Single(TrackedGroups.Of(frame, [4, 4]).Groups);
        Assert.Equal([0, 1, 2, 0], group.Objects);
        Assert.Equal([0, 1, 2, 0], group.Landmarks.Single().Points.ToArray());
        Assert.Equal((4, 1), (group.Track, group.Position.X));
    }

    [Fact]
    public void Tracks_that_share_their_frames_are_not_joined()
    {
        Match(InFolder(new Simulation().WriteTo(Folder, 2)));
        Assert.Contains("both in frame 0", Refusal(() => Editor.Join("0", "1")));
        Assert.Contains("no track '9'", Refusal(() => Editor.Name("9", "Ann")));
    }

    private void AssertNamesTheJoinedTrack(string file)
    {
        var tracked = ReadTable(At(file)).Where(row => row["track"] != "");
        var tracks = tracked.Select(row => row["track"] + row["track_name"]);
        Assert.Equal(["0", "1'=Ann", "2"], tracks.Distinct().Order(StringComparer.Ordinal));
    }
}
