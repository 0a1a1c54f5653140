using HotPot.Host.Records;
using HotPot.Host.Tracking;

namespace HotPot.Tests.Host.Store;

/// <summary>Frames are stored once, and tracks beside them.</summary>
public class LayerTests : Scratch
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Each_view_keeps_its_own_time(int cameras)
    {
        var settings = new SimulatedRig { Cameras = cameras }.WriteTo(Folder, 6);
        var frame = Match(settings.Changed(["same-landmarks", "view-fps=10", "view-fps=c1=10.1"])).FrameAt(5);
        Assert.Equal([0.5, 5 / 10.1], frame.ViewTimes.Take(2));
        Assert.Equal(0.5, frame.Time);
    }

    [Fact]
    public void Another_layer_changes_the_tracks_and_no_frame()
    {
        var run = Match(InFolder(new Simulation().WriteTo(Folder, 3)).Changed(["solver=hot"]));
        var reversed = new TrackLayer([
            .. run.TrackLayer.Frames.Select(tracks => Array.ConvertAll(tracks, track => 2 - track)),
        ]);
        using (var writer = Workspace.Runs.Continue(run))
            writer.Close(Status.Finished, reason: "", run.Record.Medians, reversed);

        var after = Workspace.Runs.Find(run.Id);
        Assert.Equal(
            run.FrameAt(1).Objects.Select(match => match with { Track = 2 - match.Track }),
            after.FrameAt(1).Objects
        );
        Assert.Equal(
            run.PackedFrames().Select(frame => frame.Bytes.Data),
            after.PackedFrames().Select(frame => frame.Bytes.Data)
        );
    }

    [Fact]
    public void A_stopped_run_has_the_tracks_that_it_will_have_when_finished()
    {
        var settings = InFolder(new Simulation().WriteTo(Folder, 9)).Changed(["solver=hot"]);
        using var stop = new CancellationTokenSource();
        void StopAtFour(int done, int total)
        {
            if (done == 4)
                stop.Cancel();
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            new Runner(Workspace, stop.Token) { Progress = StopAtFour }.Start(settings)
        );
        var stopped = Workspace.Runs.Find("last");
        Assert.Equal(Match(settings).TrackLayer.Frames.Take(4), stopped.TrackLayer.Frames);
        Assert.Equal(3, stopped.Figures["tracks"]);
    }

    [Fact]
    public void An_imported_run_of_format_1_exports_as_before()
    {
        Fixtures.Unpack("format-1.db", At("old.db"));
        var old = RunsIn("old.db").Find("fixture");
        var imported = ShardJoiner.Join([old], Workspace.Runs, old.Labels, default);
        ExportTo(At("old.csv"), old);
        ExportTo(At("new.csv"), imported);
        Assert.Equal(File.ReadAllText(At("old.csv")), File.ReadAllText(At("new.csv")));
        Assert.Equal(old.TrackLayer.Frames, Tracker.Of(imported).Frames);
    }

    // The fixture's runs are the first frames of the samples, so they stand for runs that were stopped there.
    [Theory]
    [InlineData("pair", 12, "samples/calibration.yml", "left=samples/rgb.jsonl", "right=samples/thermal.npy")]
    [InlineData("rig", 40, "samples/four-cameras/calibration.toml", "view=samples/four-cameras/{camera}.csv")]
    public void A_run_of_format_2_is_resumed_and_keeps_its_frames(
        string name,
        int frames,
        string calibration,
        params string[] views
    )
    {
        Fixtures.Unpack("format-2.db", At("hotpot.db"));
        var old = Workspace.Runs.Find(name);
        var before = old.FrameAt(0);
        string[] inputs = [$"calibration={calibration}", .. views];
        var settings = Given([.. inputs.Select(input => input.Replace("samples", Places.InRepository("samples")))]);
        var stopped = old.Record with { Settings = settings, Inputs = [], Total = frames, Status = Status.Interrupted };
        Workspace.Database.Write(data => data.Put(Collections.Runs, RunDocuments.From(stopped)));

        var resumed = new Runner(Workspace, default).Resume(Workspace.Runs.Find(name));
        Assert.Equal((frames, frames, 3), (resumed.Frames().Count(), resumed.Figures["frames"], resumed.Tracks.Count));
        Assert.Equal(before.Points, resumed.FrameAt(0).Points);
        Assert.Equal(before.Objects, resumed.FrameAt(0).Objects);
        Assert.Equal(old.Figures.Keys.Order(), resumed.Figures.Keys.Order());
    }

    [Fact]
    public void Point_pairs_outside_any_pair_of_objects_are_stored_too()
    {
        var scene = new Simulation { Noise = 5, RightCentre = new(200, 0, 0) };
        var stored = Match(InFolder(scene.WriteTo(Folder, 1)).Changed(["solver=partial"])).FrameAt(0);
        Assert.Contains(stored.Points, match => stored.ObjectOf(match) is null);
        var direct = MatcherFor(scene.Rig, "solver=partial").Solve(stored).Points;
        Assert.Equal(
            direct.Select(pair => (pair.Left, pair.Right)),
            stored.Points.Select(match => (match.Left, match.Right))
        );
    }
}
