using HotPot.Geometry.Cameras;
using HotPot.Host.Calibrating;
using HotPot.Host.Output;

namespace HotPot.Tests.Host.Calibrating;

public class CalibrateTests : Scratch
{
    private const int Frames = 60;

    [Fact]
    public void A_knocked_camera_is_turned_back_and_the_others_keep_their_world()
    {
        var knocked = new SimulatedRig().Rig.Cameras[2].Pose!.Centre;
        var turn = new Pose(Mat3.FromRodrigues(new(0.02, -0.02, 0.01)), default);
        var rig = new SimulatedRig { Miswrite = pose => pose.Centre == knocked ? pose.Then(turn) : pose };
        rig.WriteTo(Folder, Frames);

        var json = HotPot(
            "calibrate",
            "--calibration",
            "calibration.toml",
            "--view",
            "{camera}.csv",
            "--out",
            "new.toml",
            "--json"
        ).Json;

        var written = Open(
            Given($"calibration={At("new.toml")}", $"view={At("{camera}.csv")}")
        ).Geometry.CameraSet.World;
        foreach (var (own, truth) in written.Cameras.Zip(rig.Rig.Cameras))
        {
            Assert.InRange(DegreesOf(own.Pose!.Rotation * truth.Pose!.Rotation.Transposed()), 0, 0.25);
            Assert.InRange((own.Pose.Centre - truth.Pose.Centre).Length, 0, 0.03);
            Assert.Equal(truth.Intrinsics, own.Intrinsics);
        }

        var third = json.GetProperty("cameras")[2];
        Assert.InRange(third.GetProperty("turn_degrees").GetDouble(), 1.5, 1.9);
        Assert.InRange(third.GetProperty("error").GetDouble(), 0.4, 0.8);
        Assert.InRange(third.GetProperty("error_before").GetDouble(), 10, 60);
    }

    [Theory]
    [InlineData(4, 3, 8)]
    [InlineData(2, 2, 8)]
    [InlineData(3, 1, 1)]
    public void Lenses_alone_give_the_poses_within_their_uncertainty(int cameras, int objects, int points)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Objects = objects,
            Points = points,
            HomeOf = (owner, frame) =>
                1.5 * new Vec3(Math.Cos(frame / 5.0 + 2 * owner), Math.Sin(frame / 7.0 + owner), Math.Sin(frame / 3.0)),
        };
        double baseline = DistanceBetween(rig.Rig, 0, 1);

        var (found, written) = Calibrate(WithoutPoses(rig), new("c0", "c1", baseline, IsBaseline: true));

        double uncertainty = found.Figures.Max(camera => camera.Uncertainty);
        Assert.InRange(uncertainty, 0.01, 0.5);
        Assert.InRange(MostDegreesBetween(written, rig.Rig), 0, 3 * uncertainty);
        Assert.Equal(1, DistanceBetween(written, 0, cameras - 1) / DistanceBetween(rig.Rig, 0, cameras - 1), 0.01);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Image_sizes_alone_give_the_focal_lengths_and_a_length_the_unit()
    {
        var rig = new SimulatedRig();
        rig.WriteTo(Folder, Frames);
        var settings = Given("view-size=1280x960")
            .With(KnownSettings.View, [.. rig.Rig.Cameras.Select(own => $"{own.Name}={At(own.Name)}.csv")]);
        double length = (rig.PointOf(0, 1, 0) - rig.PointOf(0, 4, 0)).Length;

        var (_, written) = Calibrate(settings, KnownDistance.Parse($"1,4={length}", baseline: null));

        Assert.InRange(MostDegreesBetween(written, rig.Rig), 0, 1.5);
        Assert.Equal(1, DistanceBetween(written, 0, 2) / DistanceBetween(rig.Rig, 0, 2), 0.03);
        Assert.Equal(1, written.Cameras[1].FocalLength / rig.Rig.Cameras[1].FocalLength, 0.03);
    }

    [Fact]
    public void People_stand_on_the_floor_of_a_world_that_is_found()
    {
        string folder = Path.Combine(Path.GetDirectoryName(Places.Command)!, "samples", "four-cameras");
        var truth = Open(
            Given($"calibration={folder}/calibration.toml", $"view={folder}/{{camera}}.csv")
        ).Geometry.CameraSet.World;
        var settings = Given($"calibration={LensesOf(folder)}")
            .With(KnownSettings.View, [$"cam1={folder}/cam1.csv", $"cam2={folder}/cam2.csv"]);

        var (_, written) = Calibrate(settings, new("cam1", "cam2", DistanceBetween(truth, 0, 1), IsBaseline: true));

        Assert.Equal(truth.Cameras[0].Pose!.Centre.Z, written.Cameras[0].Pose!.Centre.Z, 0.15);
        Assert.Equal(truth.Cameras[1].Pose!.Centre.Z, written.Cameras[1].Pose!.Centre.Z, 0.15);
    }

    [Fact]
    public void Each_camera_may_number_the_joints_in_its_own_way()
    {
        string folder = Path.Combine(Path.GetDirectoryName(Places.Command)!, "samples", "four-cameras");
        var truth = Open(
            Given($"calibration={folder}/calibration.toml", $"view={folder}/{{camera}}.csv")
        ).Geometry.CameraSet.World;
        Dictionary<Id, int> joints = [];
        foreach (var (view, camera) in truth.Cameras.Take(3).Index())
        {
            int[] ids = [.. Enumerable.Range(0, 40)];
            new Random(view).Shuffle(ids);
            var objects = Load($"{folder}/{camera.Name}.csv")
                .SelectMany(frame => frame.Objects, (frame, set) => (frame.Number, Set: set));
            var rows = objects.SelectMany(own =>
                own.Set.Points.ToArray()
                    .Select(point => $"{own.Number},{own.Set.Id},{ids[JointOf(point.Id)]},{point.X},{point.Y}")
            );
            File.WriteAllLines(At($"{camera.Name}.csv"), rows.Prepend("frame,object,point,x,y"));
        }

        var (_, written) = Calibrate(
            Given($"calibration={LensesOf(folder)}", $"view={At("{camera}.csv")}"),
            scale: null
        );

        Assert.InRange(MostDegreesBetween(written, truth), 0, 1);

        int JointOf(Id id) => joints.TryAdd(id, joints.Count) ? joints.Count - 1 : joints[id];
    }

    [Fact]
    public void Several_single_points_are_told_apart_by_their_motion()
    {
        var rig = new SimulatedRig
        {
            Cameras = 2,
            Objects = 4,
            Points = 1,
            HomeOf = (owner, frame) =>
                1.5
                * new Vec3(
                    Math.Cos(frame / (15 + owner) + 2 * owner),
                    Math.Sin(frame / (19 + 2 * owner) + owner),
                    Math.Sin(frame / 23 + 3 * owner)
                ),
        };
        var settings = rig.WriteTo(Folder, frames: 300)
            .Without(KnownSettings.Truth)
            .With(KnownSettings.Calibration, LensesOf(Folder));

        Assert.InRange(MostDegreesBetween(Calibrate(settings, scale: null).Rig, rig.Rig), 0, 0.5);
    }

    [Fact]
    public void Cameras_are_found_although_one_is_late_and_the_report_shows_them()
    {
        var rig = new SimulatedRig
        {
            Cameras = 3,
            Objects = 2,
            TimeOf = (view, frame) => view == 2 ? frame - 1 : frame,
            HomeOf = (owner, frame) =>
                1.5 * new Vec3(Math.Cos(frame / 15 + 2 * owner), Math.Sin(frame / 9 + owner), Math.Sin(frame / 12)),
        };
        WithoutPoses(rig);

        var outcome = HotPot(
            "calibrate",
            "--view",
            "c{camera}.csv",
            "--view-size",
            "1280x960",
            "--out",
            "new.toml",
            "--out",
            "new.html"
        );

        outcome.Exited(0, "The camera '2' is out of step", "--view-offset 2=1");
        Assert.Contains("From above", File.ReadAllText(At("new.html")));
        Assert.Matches(@"\n2 +100 % +0\.\d\d px", outcome.Output);
    }

    [Theory]
    [InlineData("campus", 1)]
    [InlineData("campus-renumbered", 1)]
    [InlineData("drone", 0.3)]
    [InlineData("zebrafish", 3)]
    public void A_real_rig_is_found_from_its_lenses(string name, double mostDegrees)
    {
        string folder = Places.Shared("rigs/" + name);
        var settings = Given($"calibration={folder}/calibration.toml", $"view={folder}/{{camera}}.csv");

        var (_, written) = Calibrate(settings.With(KnownSettings.Calibration, LensesOf(folder)), scale: null);

        Assert.InRange(MostDegreesBetween(written, Open(settings).Geometry.CameraSet.World), 0, mostDegrees);
    }

    [Fact]
    public void A_script_calibrates_and_is_told_that_there_is_no_scale()
    {
        WithoutPoses(new SimulatedRig { Cameras = 3, Objects = 2 });
        string script = Write(
            "own.csx",
            """Console.WriteLine(Calibrate(LoadViews("lenses.toml", "{camera}.csv"), "new.toml").Cameras.Count);"""
        );

        var outcome = RunScript(script).Succeeded();

        Assert.StartsWith("3", outcome.Output);
        Assert.Contains("has no scale: its unit is the distance from 'c0' to 'c1'", outcome.Errors);
        Assert.True(File.Exists(At("new.toml")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Poses_that_are_wholly_wrong_are_not_refined(bool areNegated)
    {
        var turn = new Pose(Mat3.FromRodrigues(new(0.1, 0.2, 0)), default);
        var rig = new SimulatedRig
        {
            Objects = 2,
            Miswrite = pose => areNegated ? new(pose.Rotation, -pose.Translation) : pose.Then(turn),
        };

        Assert.Contains("hotpot check", Refusal(() => Calibrate(rig.WriteTo(Folder, Frames), scale: null)));
    }

    [Fact]
    public void Unrelated_crowds_of_points_give_no_rig()
    {
        var rig = new SimulatedRig
        {
            Cameras = 3,
            Objects = 9,
            Points = 1,
            NumberOf = (view, frame) => (frame + 7 * view) % Frames,
        };

        Assert.Contains("no one pose", Refusal(() => Calibrate(WithoutPoses(rig), scale: null)));
    }

    [Theory]
    [InlineData("another moment")]
    [InlineData("shuffled ids")]
    public void A_recording_that_does_not_fix_the_cameras_writes_nothing(string fault)
    {
        var rig = new SimulatedRig
        {
            Cameras = 3,
            Objects = 1,
            Points = 12,
        };
        rig =
            fault == "another moment"
                ? rig with
                {
                    NumberOf = (view, frame) => view == 2 ? 23 * frame % Frames : frame,
                }
                : rig with
                {
                    IdOf = (view, point, frame) => (point + view * (1 + frame % 5)) % 12,
                };

        string message = Refusal(() => Calibrate(WithoutPoses(rig), scale: null));

        Assert.Contains("Film", message);
        Assert.False(File.Exists(At("new.toml")));
    }

    [Theory]
    [InlineData(2, 3, false)]
    [InlineData(2, 0.5, true)]
    [InlineData(3, 3, false)]
    [InlineData(3, 1, true)]
    public void A_small_or_flat_scene_is_refused_or_gives_an_honest_uncertainty(int cameras, double noise, bool isFlat)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Noise = noise,
            Objects = 1,
            Points = isFlat ? 1 : 8,
            HomeOf = (_, frame) => isFlat ? new(Math.Cos(frame / 5.0), Math.Sin(frame / 7.0), 0) : default,
        };
        try
        {
            var (found, written) = Calibrate(WithoutPoses(rig), scale: null);
            Assert.InRange(MostDegreesBetween(written, rig.Rig), 0, 3 * found.Figures.Max(own => own.Uncertainty));
        }
        catch (InputException refusal)
        {
            Assert.Contains("Film", refusal.Message);
        }
    }

    [Theory]
    [InlineData("--out calibration.toml", "would be overwritten")]
    [InlineData("--out new.yml", "Use one of .html, .htm, .toml")]
    [InlineData("--out new.toml --baseline c0=2", "is not two names and a distance")]
    [InlineData("--out new.toml --baseline c0,c9=2", "there is no camera 'c9'")]
    [InlineData("--out new.toml --length nose,tail=2", "no matched object has both 'nose' and 'tail'")]
    public void A_wrong_option_is_named(string options, string expected)
    {
        new SimulatedRig { Cameras = 2, Objects = 1 }.WriteTo(Folder, frames: 20);

        var outcome = HotPot([
            "calibrate",
            "--calibration",
            "calibration.toml",
            "--view",
            "{camera}.csv",
            .. options.Split(' '),
        ]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(expected, outcome.Errors);
    }

    private static double DegreesOf(Mat3 rotation) => double.RadiansToDegrees(Rotations.VectorOf(rotation).Length);

    private static double DistanceBetween(CameraRig rig, int a, int b) =>
        (rig.Cameras[a].Pose!.Centre - rig.Cameras[b].Pose!.Centre).Length;

    private static double MostDegreesBetween(CameraRig rig, CameraRig truth)
    {
        double ErrorOf(int view) =>
            DegreesOf(rig.Pair(0, view).LeftToRight.Rotation * truth.Pair(0, view).LeftToRight.Rotation.Transposed());
        return Enumerable.Range(1, rig.Cameras.Count - 1).Max(ErrorOf);
    }

    private SettingTexts WithoutPoses(SimulatedRig rig) =>
        rig.WriteTo(Folder, Frames).Without(KnownSettings.Truth).With(KnownSettings.Calibration, LensesOf(Folder));

    private string LensesOf(string folder)
    {
        static bool IsOfPose(string line) => line.Split(' ')[0] is "rotation" or "translation";
        var lines = File.ReadLines($"{folder}/calibration.toml").Where(line => !IsOfPose(line));
        return Write("lenses.toml", string.Join('\n', lines));
    }

    private (CalibrationResult Found, CameraRig Rig) Calibrate(SettingTexts settings, KnownDistance? scale)
    {
        var found = CalibrationWriter.Write(settings, scale, [At("new.toml")], Workspace, default).Result;
        return (found, found.Rig);
    }
}
