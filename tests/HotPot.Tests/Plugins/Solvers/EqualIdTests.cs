using HotPot.Host.Checking;

namespace HotPot.Tests.Plugins.Solvers;

/// <summary>Equal ids as the first hypothesis, on simulated rigs.</summary>
public class EqualIdTests : Scratch
{
    private const int Frames = 40;
    private const string Remark = "equal ids are the same landmark";

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void They_give_the_result_of_same_landmarks_under_a_poor_calibration(int cameras)
    {
        var random = new Random(3);
        Pose Turned(Pose pose)
        {
            var axis = new Vec3(
                random.NextDouble() - 0.5,
                random.NextDouble() - 0.5,
                random.NextDouble() - 0.5
            ).Normalized();
            return pose.Then(new(Mat3.FromRodrigues(double.DegreesToRadians(2) * axis), default));
        }

        var settings = new SimulatedRig
        {
            Cameras = cameras,
            Points = 12,
            Noise = 2,
            Miswrite = Turned,
        }.WriteTo(Folder, Frames);

        var assumed = Match(settings);
        var told = Match(settings.Changed(["same-landmarks"]));

        Assert.Contains(Remark, assumed.Lesson!.Remarks);
        Assert.Empty(assumed.Disagreements(told));
        Assert.InRange(assumed.Figures["points_missed_percent"], 0, 0.5);
    }

    [Theory]
    [InlineData(2, 12, "its 2 is 7 in 'c1'")]
    [InlineData(2, 200, "its 2 is 7 in 'c1'")]
    [InlineData(3, 12, "'c1' names 2 landmarks otherwise")]
    public void Two_ids_that_differ_are_mended_and_named(int cameras, int points, string words)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = points,
            IdOf = (view, point, _) => view == 1 && point is 2 or 7 ? 9 - point : point,
        };

        var run = Match(rig.WriteTo(Folder, Frames));
        Plausibility.Warn(run, Plugins, Warnings.Add);

        Assert.InRange(run.Figures["points_missed_percent"], 0, 0.1);
        Assert.Equal(0, run.Figures["points_false_percent"]);
        Assert.Contains(words, Assert.Single(Warnings));
    }

    [Fact]
    public void Landmarks_are_named_as_most_cameras_name_them()
    {
        var rig = new SimulatedRig { Points = 12, IdOf = (view, point, _) => view == 0 ? point ^ 1 : point };

        var run = Match(rig.WriteTo(Folder, Frames));

        var frame = run.FrameAt(0);
        Assert.All(frame.Groups.SelectMany(group => group.Landmarks), landmark =>
            Assert.Equal(frame.Views[1][landmark.Points.Span[1]].Id, landmark.Id)
        );
        Assert.StartsWith("The camera 'c0' names 12 landmarks otherwise", Assert.Single(run.Lesson!.Warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ids_that_are_shuffled_are_not_taken_for_equal(bool inEveryFrame)
    {
        int IdOf(int view, int point, int frame)
        {
            int[] ids = [.. Enumerable.Range(0, 6)];
            new Random(view + (inEveryFrame ? 10 * frame : 0)).Shuffle(ids);
            return ids[point];
        }

        var run = Match(
            new SimulatedRig
            {
                Cameras = 2,
                Points = 6,
                IdOf = IdOf,
            }.WriteTo(Folder, Frames)
        );

        Assert.DoesNotContain(Remark, run.Lesson!.Remarks);
        Assert.Equal(inEveryFrame ? 0 : 1, run.Lesson.Tables.Count);
    }

    [Fact]
    public void A_camera_that_is_merely_noisy_stays_among_three()
    {
        var random = new Random(5);
        Pixel Blurred(int view, int point, Pixel pixel) =>
            view == 2
                ? new(pixel.X + 24 * (random.NextDouble() - 0.5), pixel.Y + 24 * (random.NextDouble() - 0.5))
                : pixel;

        var run = Match(
            new SimulatedRig
            {
                Cameras = 3,
                Objects = 1,
                Points = 12,
                Alter = Blurred,
            }.WriteTo(Folder, Frames)
        );

        Assert.Equal(0, run.Figures["objects_missed_percent"]);
    }
}
