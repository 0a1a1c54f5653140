using HotPot.Host.Records;
using HotPot.Host.Tracking;
using MathNet.Numerics.Distributions;

namespace HotPot.Tests.Host.Tracking;

/// <summary>Simulated centres, in metres, with 5 mm of noise.</summary>
public class TrackerTests
{
    private const double Noise = 0.005;

    private static readonly Vec3[] Cameras = [new(7, 0, 2), new(0, 7, 3), new(-7, 0, 2), new(0, -7, 3)];

    private readonly Random random = new(5);

    [Theory]
    [InlineData(1)]
    [InlineData(33_333_333)]
    public void Those_who_cross_while_hidden_keep_their_tracks_however_the_frames_are_numbered(long step)
    {
        GroupCentre[] Scene(int frame) =>
            frame is > 45 and < 57
                ? []
                : [Seen(new(0.03 * (frame - 51), 0, 1)), Seen(new(-0.03 * (frame - 51), 0.02, 1))];

        var layer = Follow(100, Scene, step: step);
        Assert.All(layer.Frames.Where(tracks => tracks.Length > 0), tracks => Assert.Equal([0, 1], tracks));
    }

    [Fact]
    public void Fast_single_points_are_followed_from_their_first_frame()
    {
        // Each flies further in a frame than its neighbour is away.
        var layer = Follow(25, frame =>
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(k => Seen(new(0.2 * frame - 2 + 0.05 * k, 0.15 * k + 0.01 * k * frame, 1), size: 0)),
            ]
        );
        Assert.All(layer.Frames, tracks => Assert.Equal([0, 1, 2, 3, 4, 5], tracks));
    }

    [Fact]
    public void A_wrong_match_of_a_few_frames_exchanges_nobody()
    {
        GroupCentre[] Scene(int frame) =>
            frame is >= 40 and < 44
                ? [Seen(new(0.1, 1.5, 1), size: 0), Seen(new(-0.1, -1.5, 1), size: 0)]
                : [Seen(new(0.02 * (frame - 42), 0.1, 1), size: 0), Seen(new(0.02 * (42 - frame), -0.1, 1), size: 0)];

        Assert.Equal([0, 1], Follow(80, Scene).Frames[^1]);
        var known = Follow(80, Scene, individuals: 2);
        Assert.Equal([0, 1], known.Frames[^1]);
        Assert.Equal(2, known.Count);
    }

    [Theory]
    [InlineData(2.0, 0.3, 20, 2)]
    [InlineData(0.0, 0.45, 20, 2)]
    [InlineData(0.3, 0.3, 80, 2)]
    [InlineData(0.0, 0.3, 20, 1)]
    public void One_who_comes_after_another_left_is_the_same_only_if_place_and_size_say_so(
        double x,
        double size,
        int gap,
        int tracks
    )
    {
        GroupCentre[] Scene(int frame) =>
            frame < 60 ? [Seen(new(0, 0, 1))]
            : frame < 60 + gap ? []
            : [Seen(new(x, tracks == 1 ? 0 : 0.1, 1), size)];

        Assert.Equal(tracks, Follow(120 + gap, Scene).Count);
        Assert.Equal(1, Follow(120 + gap, Scene, individuals: 1).Count);
    }

    [Fact]
    public void What_is_none_of_the_known_individuals_is_nobody()
    {
        var layer = Follow(
            50,
            frame =>
                frame % 10 == 0 ? [Seen(new(2, 1, 0)), Seen(new(0.01 * frame, 0, 1))] : [Seen(new(0.01 * frame, 0, 1))],
            individuals: 1
        );
        Assert.All(layer.Frames, tracks => Assert.Equal(tracks.Length == 1 ? [0] : [TrackLayer.Nobody, 0], tracks));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Ids_that_last_decide_where_motion_cannot_and_otherwise_the_moment_is_listed(bool haveIds)
    {
        // They meet, stand together unseen, and go back the way they came.
        GroupCentre[] Scene(int frame)
        {
            double away = 0.02 * Math.Max(0, Math.Abs(frame - 60) - 20);
            return Math.Abs(frame - 60) < 5
                ? []
                : [Seen(new(away, 0, 1), objects: [7, 7, 7, 7]), Seen(new(-away, 0, 1), objects: [9, 9, 9, 9])];
        }

        var layer = Follow(120, Scene, viewsWithOwnIds: haveIds ? 0b1111u : 0);
        if (haveIds)
        {
            Assert.All(layer.Frames.Where(tracks => tracks.Length > 0), tracks => Assert.Equal([0, 1], tracks));
            Assert.Empty(layer.Doubts);
        }
        else
            Assert.Contains(layer.Doubts, doubt => doubt.Frame is > 35 and < 85 && doubt.Other == 1 - doubt.Track);
    }

    [Fact]
    public void One_that_two_sets_of_cameras_match_apart_is_one()
    {
        GroupCentre[] Scene(int frame) =>
            frame is > 10 and < 30
                ? [Seen(new(0, 0, 1), objects: [0, 0, -1, -1]), Seen(new(0.05, 0, 1), objects: [-1, -1, 0, 0])]
                : [Seen(new(0, 0, 1))];

        Assert.Equal(1, Follow(40, Scene).Count);
    }

    [Fact]
    public void Unrelated_frames_are_noticed_and_one_who_sits_still_is_not_taken_for_them()
    {
        var stills = Follow(30, _ => [Seen(new(random.NextDouble(), random.NextDouble(), 1))]);
        Assert.Equal((true, 30), (stills.AreStills, stills.Count));
        var sitting = Follow(30, _ => [Seen(new(0, 0, 1))]);
        Assert.Equal((false, 1), (sitting.AreStills, sitting.Count));
    }

    [Theory]
    [InlineData(null, 3, 7000)]
    [InlineData(3, 3, 7000)]
    [InlineData(null, 1000, 14)]
    public void Tracks_go_on_from_window_to_window(int? individuals, int objects, int frames)
    {
        Vec3 Home(int k) => 0.4 * new Vec3(k % 10, k / 10 % 10, k / 100);
        Vec3 Drift(int frame) => 0.3 * new Vec3(Math.Sin(frame / 20.0), Math.Cos(frame / 31.0), 0);
        var layer = Follow(
            frames,
            frame => [.. Enumerable.Range(0, objects).Select(k => Seen(Home(k) + Drift(frame), size: 0))],
            individuals
        );
        Assert.Equal(objects, layer.Count);
        Assert.Equal(layer.Frames[0], layer.Frames[^1]);
    }

    private static TrackLayer Follow(
        int frames,
        Func<int, GroupCentre[]> scene,
        int? individuals = null,
        long step = 1,
        uint viewsWithOwnIds = 0
    ) =>
        new Tracker(new(LongestGap: 90, individuals, AreStills: false), Cameras).Follow(
            Enumerable
                .Range(0, frames)
                .Select(frame => (frame * step, new FrameCentres(double.NaN, viewsWithOwnIds, scene(frame))))
        );

    private GroupCentre Seen(Vec3 place, double size = 0.3, int[]? objects = null)
    {
        double Noisy(double value) => Normal.Sample(random, value, Noise);
        return new(
            new(Noisy(place.X), Noisy(place.Y), Noisy(place.Z)),
            size > 0 ? Noisy(size) : 0,
            1.5 * Noise,
            objects ?? [0, 0, 0, 0]
        );
    }
}
