using HotPot.Host.Checking;
using HotPot.Host.Matching.Errors;

namespace HotPot.Tests.Host.Matching;

/// <summary>Simulated detectors with everyday faults, through the whole pipeline.</summary>
public class ErrorModelTests : Scratch
{
    private const int Frames = 60;

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(4, false)]
    public void Hidden_points_count_for_nothing(int cameras, bool isRenumbered)
    {
        static bool IsHidden(int view, int frame, int point) => point % 3 == 0 && (frame / 3 + view + point) % 4 == 0;
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = 12,
            IdOf = (view, point, _) => isRenumbered ? (5 * view + point) % 12 : point,
            Spoil = (view, frame, points) =>
                [
                    .. points.Select(
                        (own, k) =>
                            IsHidden(view, frame, k)
                                ? points[(k + 5) % 12] with
                                {
                                    Id = own.Id,
                                    Confidence = 0.02,
                                }
                                : own with
                                {
                                    Confidence = 0.9 + 0.01 * (k % 7),
                                }
                    ),
                ],
        };

        var run = Match(rig.WriteTo(Folder, Frames));

        var placed = Placed(rig, run);
        int Seeing(int frame, int point) => Enumerable.Range(0, cameras).Count(view => !IsHidden(view, frame, point));
        int possible = rig.Objects * Enumerable.Range(0, Frames * 12).Count(k => Seeing(k / 12, k % 12) > 1);
        Assert.InRange(placed.Count, 0.995 * possible, possible);
        Assert.InRange(placed.Max(own => own.Distance), 0, 0.05);
        var landmarks = run.Frames().SelectMany(frame => frame.Groups).SelectMany(group => group.Landmarks);
        var partlyHidden = landmarks.ToLookup(own => own.Points.Span.Contains(Group.Unseen), own => own.Confidence);
        Assert.InRange(partlyHidden[false].Average(), 0.97, 1);
        Assert.InRange(partlyHidden[true].DefaultIfEmpty(0.5).Average(), 0.5, 0.95);
        Assert.Contains(run.Lesson!.Remarks, remark => remark.Contains("under a confidence of 0.46"));
        Plausibility.Warn(run, Plugins, Assert.Fail);
    }

    [Fact]
    public void A_meaningless_confidence_does_no_harm()
    {
        var plain = new SimulatedRig { Points = 12 };
        var scored = plain with
        {
            Spoil = (view, frame, points) =>
            {
                var random = new Random(100 * frame + view);
                return Array.ConvertAll(points, point => point with { Confidence = 0.01 + random.NextDouble() });
            },
        };

        var without = Placed(plain, Match(plain.WriteTo(At("plain"), Frames)));
        var with = Placed(scored, Match(scored.WriteTo(At("scored"), Frames)));

        Assert.Equal(without.Count, with.Count);
        Assert.InRange(with.Average(own => own.Distance) / without.Average(own => own.Distance), 0.98, 1.02);
    }

    [Fact]
    public void A_point_counts_as_much_as_its_confidence_has_proved_to_mean()
    {
        Landmark[] Blurred(int view, int frame, Landmark[] points, double confidence)
        {
            var random = new Random(100 * frame + view);
            double Off() => 8 * (random.NextDouble() - 0.5);
            return Array.ConvertAll(points, point =>
                random.Next(3) == 0
                    ? point with
                    {
                        X = point.X + Off(),
                        Y = point.Y + Off(),
                        Confidence = confidence,
                    }
                    : point with
                    {
                        Confidence = 0.9,
                    }
            );
        }

        var silent = new SimulatedRig
        {
            Points = 12,
            Spoil = (view, frame, points) => Blurred(view, frame, points, 0.9),
        };
        var honest = silent with { Spoil = (view, frame, points) => Blurred(view, frame, points, 0.4) };

        double ErrorOf(SimulatedRig rig, string name) =>
            Placed(rig, Match(rig.WriteTo(At(name), Frames))).Average(own => own.Distance);
        Assert.InRange(ErrorOf(honest, "honest") / ErrorOf(silent, "silent"), 0, 0.85);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    public void Swapped_landmarks_are_paired_and_named_rightly(int cameras, int erring)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = 12,
            IdOf = (view, point, frame) => view == erring && frame % 5 == 2 && point is 3 or 8 ? 11 - point : point,
        };

        var run = Match(rig.WriteTo(Folder, Frames));

        var placed = Placed(rig, run);
        Assert.InRange(run.Figures["points_missed_percent"], 0, 0.2);
        Assert.InRange(placed.Where(own => own.Landmark.Confidence >= 0.9).Max(own => own.Distance), 0, 0.05);
        Assert.InRange(placed.Count(own => own.Distance > 0.05), 0, 4);
        Assert.InRange(run.Frames().SelectMany(frame => frame.Points).Count(match => !(match.Cost < 0.03)), 0, 4);
    }

    [Theory]
    [InlineData(2, 0.5, "coherent")]
    [InlineData(3, 2.0, "coherent")]
    [InlineData(6, 0.2, "coherent")]
    [InlineData(2, 1.5, "hot", "same-landmarks")]
    public void Most_positions_lie_within_twice_their_error(
        int cameras,
        double noise,
        string solver,
        params string[] options
    )
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = 15,
            Noise = noise,
        };

        var placed = Placed(rig, Match(rig.WriteTo(Folder, Frames).Changed([$"solver={solver}", .. options])));

        Assert.InRange(placed.Average(own => own.Distance < 2 * own.Landmark.Error ? 1.0 : 0), 0.9, 0.99);
    }

    [Fact]
    public void Points_near_the_line_through_two_cameras_are_unsure_and_warned_of()
    {
        var rig = new SimulatedRig
        {
            Cameras = 2,
            Objects = 1,
            Points = 10,
            Noise = 1.5,
        };
        Vec3[] centres = [.. rig.Rig.Cameras.Select(camera => camera.Pose!.Centre)];
        rig = rig with { HomeOf = (_, frame) => frame % 6 == 0 ? 0.5 * (centres[0] + centres[1]) : default };

        var run = Match(rig.WriteTo(Folder, Frames));
        Plausibility.Warn(run, Plugins, Warnings.Add);

        var placed = Placed(rig, run);
        Assert.Contains(Warnings, warning =>
            warning.StartsWith("Depth is poorly determined", StringComparison.Ordinal)
        );
        Assert.Contains(placed, own => own.Distance > 0.3);
        Assert.All(placed.Where(own => own.Distance > 0.3), own => Assert.InRange(own.Landmark.Confidence, 0, 0.9));
    }

    [Theory]
    [InlineData(2, 12)]
    [InlineData(4, 12)]
    [InlineData(4, 2)]
    [InlineData(4, 1)]
    public void A_duplicated_detection_is_no_further_individual(int cameras, int points)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Objects = 3,
            Points = points,
            HomeOf = (owner, frame) => new(owner == 0 ? -1 : 1, frame / 100.0, owner == 0 ? -0.5 : 0.5),
            IsSeen = (view, owner, frame) => owner < 2 || (view < 2 && frame % 4 == 0),
            TurnOf = owner => Math.Min(owner, 1),
        };

        var run = Match(rig.WriteTo(Folder, Frames));

        Assert.InRange(run.Figures["groups"], 2 * Frames, 2 * Frames + (points > 2 ? 0 : 3));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    public void Two_objects_that_coincide_are_one_unless_other_cameras_tell_them_apart(int seenByOthers, int duplicates)
    {
        var rig = new SimulatedRig
        {
            Cameras = 3,
            Objects = 2,
            Points = 12,
        };
        var first = rig.Seen(view: 0, frame: 0)[0];
        CameraView ViewOf(Camera camera, int view) =>
            new(
                camera,
                view == 0 ? [first, new(99, first.Points.ToArray())] : [.. rig.Seen(view, frame: 0).Take(seenByOthers)]
            );

        var found = DuplicateObjects.In([.. rig.Rig.Cameras.Select(ViewOf)], ErrorModel.Usual([1, 1, 1]));

        Assert.Equal([duplicates, 0, 0], found.Select(own => own.Count));
    }

    [Fact]
    public void The_order_of_two_views_changes_nothing()
    {
        var rig = new SimulatedRig
        {
            Cameras = 2,
            Points = 12,
            IdOf = (view, point, frame) => view == 1 && frame % 5 == 2 && point < 2 ? 1 - point : point,
        };
        var settings = rig.WriteTo(Folder, Frames).Without(KnownSettings.Truth);

        GroupLandmark[] LandmarksOf(params string[] cameras) =>
            [
                .. Match(settings.With(KnownSettings.View, [.. cameras.Select(name => $"{name}={At(name)}.csv")]))
                    .Frames()
                    .SelectMany(frame =>
                        frame
                            .Groups.OrderBy(group => group.Position.X)
                            .SelectMany(group => group.Landmarks.OrderBy(landmark => landmark.Id))
                    ),
            ];
        var forth = LandmarksOf("c0", "c1");
        var back = LandmarksOf("c1", "c0");

        Assert.Equal(forth.Select(landmark => landmark.Id), back.Select(landmark => landmark.Id));
        Assert.InRange(forth.Zip(back).Max(pair => (pair.First.Position - pair.Second.Position).Length), 0, 1e-9);
        Assert.InRange(forth.Zip(back).Max(pair => Math.Abs(pair.First.Confidence - pair.Second.Confidence)), 0, 1e-6);
    }

    // Each landmark with its distance from the nearest true one of its name. The first camera's ids are the true ones.
    private static List<(GroupLandmark Landmark, double Distance)> Placed(SimulatedRig rig, Run run)
    {
        double DistanceOf(GroupLandmark landmark, long frame) =>
            Enumerable
                .Range(0, rig.Objects)
                .Min(owner => (rig.PointOf(owner, (int)landmark.Id.Number, (int)frame) - landmark.Position).Length);
        return
        [
            .. run.Frames()
                .SelectMany(
                    frame => frame.Groups.SelectMany(group => group.Landmarks),
                    (frame, landmark) => (landmark, DistanceOf(landmark, frame.Frame))
                ),
        ];
    }
}
