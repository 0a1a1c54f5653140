using HotPot.Host.Skeletons;

namespace HotPot.Tests.Host.Skeletons;

public class SkeletonTests : Scratch
{
    [Theory]
    [InlineData("COCO-17", 17, 8, 9, "left_wrist")]
    [InlineData("WholeBody", 133, 61, 112, "right_hand_wrist")]
    [InlineData("BODY_25", 25, 11, 8, "MidHip")]
    [InlineData("BODY_25B", 25, 11, 18, "HeadTop")]
    [InlineData("HALPE-26", 26, 11, 21, "RBigToe")]
    [InlineData("Human3.6M", 17, 6, 3, "right_ankle")]
    [InlineData("mediapipe-pose", 33, 16, 31, "left_foot_index")]
    [InlineData("mediapipe-hand", 21, 0, 8, "index_finger_tip")]
    [InlineData("mediapipe-face", 478, 62, 133, "right_eye_inner")]
    [InlineData("iBUG-68", 68, 29, 42, "left_eye_inner")]
    [InlineData("t-fake-70", 70, 30, 30, "nose_tip")]
    [InlineData("five-point", 5, 2, 4, "left_mouth_corner")]
    public void A_built_in_skeleton_has_its_detectors_landmarks(
        string name,
        int count,
        int sides,
        int id,
        string landmark
    )
    {
        var skeleton = BuiltInSkeletons.Named(name)!;

        Assert.Equal(count, skeleton.Landmarks.Distinct().Count());
        Assert.Equal(count, skeleton.Landmarks.Count);
        Assert.Equal(landmark, skeleton.Landmarks[id]);
        Assert.Equal(sides, skeleton.Sides.Count);

        // A body is symmetric, so the mirror image of each bone is a bone.
        var twins = skeleton.Sides.SelectMany(pair => new[] { pair, (pair.Right, pair.Left) }).ToDictionary();
        string Twin(string own) => twins.GetValueOrDefault(own, own);
        Assert.All(skeleton.Bones, bone =>
            Assert.True(
                skeleton.Bones.Contains((Twin(bone.From), Twin(bone.To)))
                    || skeleton.Bones.Contains((Twin(bone.To), Twin(bone.From)))
            )
        );
    }

    [Fact]
    public void The_sides_of_the_face_mesh_mirror_each_other_on_its_canonical_model()
    {
        var lines = File.ReadLines(Places.Shared("files/mediapipe/canonical_face_model.obj"))
            .Where(line => line.StartsWith("v ", StringComparison.Ordinal));
        var vertices = lines.Select(line => line.Split(' ')[1..4].Select(double.Parse).ToArray()).ToList();
        List<string> names = [.. BuiltInSkeletons.Named("mediapipe-face")!.Landmarks];

        foreach (
            var (left, right) in BuiltInSkeletons
                .Named("mediapipe-face")!
                .Sides.Where(pair => pair.Left != "left_pupil")
        )
        {
            double[] own = vertices[names.IndexOf(left)];
            Assert.True(own[0] > 0);
            Assert.Equal([-own[0], own[1], own[2]], vertices[names.IndexOf(right)]);
        }
    }

    [Theory]
    [InlineData("left_ear", "right_ear")]
    [InlineData("LHip", "RHip")]
    [InlineData("Ear_L", "Ear_R")]
    [InlineData("paw_fl", "paw_fr")]
    [InlineData("L1A", "R1A")]
    [InlineData("leftear", "rightear")]
    public void Names_tell_their_sides(string left, string right) =>
        Assert.Equal([(left, right)], LandmarkNames.SidesAmong(["tail", right, left, "lip", "rip"]));

    [Theory]
    [InlineData("names.txt", "snout\r\near_l\r\near_r\r\n", 0)]
    [InlineData("table.csv", "id;name\n2;ear_l\n1;snout\n3;ear_r\n", 0)]
    [InlineData("list.json", """["snout", "ear_l", "ear_r"]""", 0)]
    [InlineData(
        "own.json",
        """{"landmarks": ["snout", "ear_l", "ear_r"], "bones": [["ear_l", "snout", "ear_r"]]}""",
        2
    )]
    [InlineData(
        "coco.json",
        """{"categories": [{"keypoints": ["snout", "ear_l", "ear_r"], "skeleton": [[2, 1], [1, 3]]}]}""",
        2
    )]
    [InlineData(
        "config.yaml",
        "Task: mice\nbodyparts:\n- snout\n- ear_l\n- ear_r\nskeleton:\n- - ear_l\n  - snout\n- - snout\n  - ear_r\n",
        2
    )]
    [InlineData("table.csv", "sep=;\nName;id;parent;Remarks\near_l;2;1;\nsnout;1;0;the tip\near_r;3;1\n", 0)]
    [InlineData("own.toml", "names = [\"snout\", \"ear_l\", \"ear_r\"]\nedges = [[1, 0], [0, 2]]\n", 2)]
    public void A_file_gives_a_skeleton_that_is_stored_with_the_run(string name, string text, int bones)
    {
        var settings = new SimulatedRig { Cameras = 3, Points = 3 }.WriteTo(Folder, frames: 4);

        string id = Match(settings.Changed([$"skeleton={Write(name, text)}", "same-landmarks"])).Id;
        File.Delete(At(name));

        var run = Workspace.Runs.Find(id);
        Assert.Equal(["snout", "ear_l", "ear_r"], run.Skeleton!.Landmarks);
        Assert.Equal([("ear_l", "ear_r")], run.Skeleton.Sides);
        Assert.Equal(new[] { ("ear_l", "snout"), ("snout", "ear_r") }.Take(bones), run.Skeleton.Bones);
        Assert.Equal(
            ["ear_l", "ear_r", "snout"],
            run.FrameAt(0).Groups[0].Landmarks.Select(landmark => $"{landmark.Id}").Order()
        );
    }

    [Fact]
    public void A_skeleton_names_the_exports_when_given_to_match_or_to_export()
    {
        new SimulatedRig { Cameras = 2, Points = 17 }.WriteTo(Folder, frames: 6);
        string[] match =
        [
            "match",
            "--calibration",
            "calibration.toml",
            "--cameras",
            "c0,c1",
            "--left",
            "c0.csv",
            "--right",
            "c1.csv",
        ];

        HotPot([.. match, "--skeleton", "coco17", "--out", "at-once.landmarks.csv", "--out", "pairs.csv"]).Succeeded();
        HotPot(match).Succeeded();
        HotPot("export", "last", "--skeleton", "right=COCO_17", "--out", "later.landmarks.csv").Succeeded();
        HotPot("export", "last", "--out", "plain.landmarks.csv").Succeeded();

        double XOf(string file, string landmark) =>
            double.Parse(ReadTable(At(file)).First(row => row["landmark"] == landmark)["x"]);
        Assert.Equal(XOf("plain.landmarks.csv", "9"), XOf("later.landmarks.csv", "left_wrist"));
        Assert.Equal(XOf("plain.landmarks.csv", "9"), XOf("at-once.landmarks.csv", "left_wrist"), tolerance: 1e-3);
        Assert.Contains(ReadTable(At("pairs.csv")), row => row["left_point"] == "9");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3, "same-landmarks")]
    public void Unlike_skeletons_are_paired_by_their_names(int cameras, params string[] options)
    {
        int[] body25 = [0, 16, 15, 18, 17, 5, 2, 6, 3, 7, 4, 12, 9, 13, 10, 14, 11];
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = 17,
            IdOf = (view, point, _) => view == 1 ? body25[point] : point,
        };

        var run = Match(
            rig.WriteTo(Folder, frames: 1).Changed(["skeleton=coco-17", "skeleton=c1=body-25", .. options])
        );

        Assert.Equal(0, run.Figures["points_missed_percent"]);
        Assert.Equal(
            17,
            run.Skeleton!.Landmarks.Intersect(run.FrameAt(0).Groups[0].Landmarks.Select(landmark => $"{landmark.Id}"))
                .Count()
        );
    }

    [Theory]
    [InlineData("coco-18", "'coco-18' is neither a skeleton's name nor a file")]
    [InlineData("five-point", "the view 'c0' has a point 7, but the skeleton 'five-point' has only 5")]
    [InlineData("c9=coco", "--skeleton names 'c9', which is no view")]
    public void A_skeleton_that_cannot_be_meant_is_refused(string skeleton, string words)
    {
        var settings = new SimulatedRig { Cameras = 2 }.WriteTo(Folder, frames: 1);

        Assert.Contains(words, Refusal(() => Match(settings.With(KnownSettings.Skeleton, skeleton))));
    }

    [Fact]
    public void A_larger_skeleton_is_warned_of()
    {
        Match(
            new SimulatedRig { Cameras = 2, Points = 17 }
                .WriteTo(Folder, frames: 1)
                .Changed(["skeleton=c0=body-25"])
        );

        Assert.Contains("the ids of the view 'c0' end at 16", Assert.Single(Warnings));
    }

    [Fact]
    public void Sleaps_files_state_their_bones()
    {
        string folder = Places.Shared("files/sleap");

        var run = Match(
            Given(
                $"calibration={folder}/calibration.toml",
                $"view=mid={folder}/mid.analysis.h5",
                $"view=top={folder}/top.analysis.h5"
            )
        );

        Assert.Contains(("Ear_L", "Ear_R"), run.Skeleton!.Sides);
        Assert.Equal(14, run.Skeleton.Bones.Count);
    }
}
