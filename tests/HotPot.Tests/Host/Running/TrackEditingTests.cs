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

    [Fact]
    public void Tracks_that_share_a_frame_are_not_joined()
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
