using System.Text.RegularExpressions;
using HotPot.Tests.Support.Samples;
using PureHDF;
using static HotPot.Tests.Support.FrameTexts;

namespace HotPot.Tests.Plugins.Loaders;

public class ToolLoaderTests : Scratch
{
    private static readonly Dictionary<string, LandmarkSample> Texts = new([
        .. LandmarkTables.All,
        .. LandmarkTrees.Texts,
    ]);

    public static TheoryData<string> TextFormats => [.. Texts.Keys];

    public static TheoryData<string> BinaryFormats => [.. LandmarkTrees.Binaries.Keys];

    [Theory]
    [MemberData(nameof(TextFormats))]
    public void Each_tool_gives_its_pixels_and_confidences_however_the_file_is_saved(string tool)
    {
        string text = File.ReadAllText(Write("original", Texts[tool].Form)[0]);
        Assert.All(Resaving.All(text), saved => AssertHolds(Texts[tool], Write("landmarks", saved)));
    }

    [Theory]
    [MemberData(nameof(BinaryFormats))]
    public void So_does_each_binary_format(string tool) =>
        AssertHolds(LandmarkTrees.Binaries[tool], Write("original", LandmarkTrees.Binaries[tool].Form)[0]);

    [Theory]
    [MemberData(nameof(TextFormats))]
    public void Numbers_may_stand_in_quotes(string tool)
    {
        string text = File.ReadAllText(Write("original", Texts[tool].Form)[0]);
        string quoted = Regex.Replace(text, @"(?<=[\[:,])-?[\d.]+(?=[\]},])", "\"$0\"");
        AssertHolds(Texts[tool], Write("landmarks", quoted));
    }

    [Theory]
    [InlineData("frame,camera,point,x,y\n0,left,0,10,20\n0,mid,0,30,40\n")]
    [InlineData("frame,point,left_x,left_y,mid_x,mid_y\n0,0,10,20,30,40\n")]
    public void The_left_view_need_not_be_the_camera_called_left(string text)
    {
        string path = Write("landmarks", text);
        var settings = new RunSettings(Given($"left={path}"));
        var files = new LandmarkFiles(settings.Views[0], settings, Workspace.ForReading(default), cameraName: "mid");
        var set = Assert.Single(Assert.Single(files.Read(0, skim: false)).Objects);
        Assert.Equal(30, Assert.Single(set.Points.ToArray()).X);
    }

    [Fact]
    public void Swapped_sides_leave_each_view_its_rows()
    {
        string table = Write("all.csv", "camera,point,x,y\nleft,0,10,20\nright,0,30,40\n");
        string rig = Write("rig", CalibrationSamples.All["single numbers"])[0];
        var recording = Open(Given($"calibration={rig}", $"left={table}", $"right={table}", "swap-sides=true"));
        Assert.Equal(
            ["0: 0 0 10 20", "0: 0 0 30 40"],
            recording.Views.Select(view => Shown([.. view.Source.ReadAll()]))
        );
    }

    [Fact]
    public void DeepLabCut_has_an_object_for_each_animal()
    {
        const string Text = """
            scorer,n,n,n,n,n,n
            individuals,ann,ann,ann,bob,bob,bob
            bodyparts,nose,nose,nose,nose,nose,nose
            coords,x,y,likelihood,x,y,likelihood
            4,10,20,0.5,30,40,0.6
            """;
        Assert.Equal("4: ann nose 10 20; bob nose 30 40", Read(Text));
    }

    [Fact]
    public void WholeBody_parts_continue_the_ids() =>
        Assert.Equal(
            "3: 0 0 10 20, 1 30 40",
            Read("""[{"image_id": 3, "category_id": 1, "keypoints": [10, 20, 2], "face_kpts": [30, 40, 1]}]""")
        );

    [Fact]
    public void InsightFace_has_angles_under_pose() =>
        Assert.Equal(
            "0: 0 0 10 20, 1 30 40",
            Read("""[{"det_score": 0.9, "pose": [5, 6, 7], "kps": [[10, 20], [30, 40]]}]""")
        );

    [Fact]
    public void Pts_has_a_header_and_braces() =>
        Assert.Equal("0: 0 0 10 20, 1 30 40", Read("version: 1\nn_points: 2\n{\n10 20\n30 40\n}\n"));

    [Theory]
    [InlineData("0 0.5 0.5 0.2 0.2 0.45 0.5 0.9 0.55 0.52 0.8")]
    [InlineData("0 0.5 0.5 0.2 0.2 0.45 0.5 0.55 0.52")]
    public void Ultralytics_labels_begin_with_a_class_and_a_box(string row) =>
        Assert.Equal("0: 0 0 0.45 0.5, 1 0.55 0.52", Read(row + "\n"));

    [Fact]
    public void OpenPose_has_ids_in_lists_and_empty_slots()
    {
        const string Text = """
            {"people": [{"person_id": [-1], "pose_keypoints_2d": [NaN, NaN, NaN, NaN, NaN, NaN]},
                        {"person_id": [7], "pose_keypoints_2d": [10, 20, 0.5, 30, 40, 0.5]}]}
            """;
        Assert.Equal("0: 7 0 10 20, 1 30 40", Read(Text));
    }

    [Fact]
    public void A_table_of_all_cameras_gives_a_view_its_own_rows()
    {
        const string Text = "frame,camera,point,x,y\n0,a,0,10,20\n0,b,0,30,40\n";
        Assert.Equal("0: 0 0 30 40", Read(Text, "set=left.camera=b"));
        Assert.Contains("'camera'", Refusal(() => Read(Text)));
    }

    [Fact]
    public void A_column_may_name_its_camera_after_its_point()
    {
        var names = "ade".Select(part => $"{part}_cam1_x,{part}_cam1_y,{part}_cam2_x,{part}_cam2_y");
        string text = $"{string.Join(',', names)}\n1,2,10,20,3,4,30,40,5,6,50,60\n";
        Assert.Equal("0: 0 a 10 20, d 30 40, e 50 60", Read(text, "set=left.camera=2"));
    }

    [Fact]
    public void A_camera_s_number_may_have_a_decimal_point() =>
        Assert.Equal("0: 0 0 30 40", Read("camera,point,x,y\n1.0,0,10,20\n10.0,0,30,40\n", "set=left.camera=10"));

    [Fact]
    public void Arrays_that_were_saved_one_after_another_are_frames()
    {
        byte[] first = BinaryForms.Npy("2, 2", [10, 20, 30, 40]);
        byte[] second = BinaryForms.Npy("2, 2", [11, 21, 31, 41]);
        string path = Write("a.npy", [.. first, .. second]);
        Assert.Equal("0: 0 0 10 20, 1 30 40\n1: 0 0 11 21, 1 31 41", Shown(Load(path)));
    }

    [Fact]
    public void An_analysis_of_SLEAP_has_its_frames_last()
    {
        double[,,,] tracks =
        {
            {
                {
                    { 10, 11, 12 },
                },
                {
                    { 20, 21, double.NaN },
                },
            },
        };
        string[] nodes = ["nose"];
        new H5File { ["tracks"] = tracks, ["node_names"] = nodes }.Write(At("a.h5"));
        Assert.Equal("0: 0 nose 10 20\n1: 0 nose 11 21\n2: ", Shown(Load(At("a.h5"))));
    }

    [Fact]
    public void The_h5_of_DeepLabCut_is_refused_with_the_way_to_its_CSV()
    {
        new H5File { ["df_with_missing"] = new H5Group() }.Write(At("a.h5"));
        Assert.Contains("converth5_to_csv", Refusal(() => Load(At("a.h5"))));
    }

    [Theory]
    [InlineData("frame,point,x,y,x_px,y_px\n0,0,10,20,30,40\n", "'x_px'")]
    [InlineData("""{"landmarks": [[1, 20], [3, 40]], "mesh": [[1, 2], [3, 4], [5, 6], [7, 8], [9, 9]]}""", "'mesh'")]
    [InlineData("name,point,x,y\n1_1.png,0,10,20\n1_2.png,0,10,20\n2_1.png,0,10,20\n", "by position")]
    public void What_may_matter_and_is_not_read_is_warned_of(string text, string named)
    {
        Read(text);
        Assert.Contains(named, Assert.Single(Warnings));
    }

    [Fact]
    public void Content_without_landmarks_is_an_error() =>
        Assert.Throws<InputException>(() => Read("""{"outline": [[1, 2], [3, 4], [5, 6], [7, 8], [9, 9]]}"""));

    private void AssertHolds(LandmarkSample sample, string path)
    {
        var frames = Load(path);
        Assert.Equal(sample.Frames, frames.Select(frame => frame.Number));
        foreach (var (f, frame) in frames.Index())
        {
            var wanted = Enumerable.Range(0, sample.Objects).Select(of => sample.Wanted(f, of).ToArray());
            Assert.Equal(wanted, frame.Objects.Select(set => set.Points.ToArray()));
        }

        Assert.Empty(Warnings);
    }

    private string Read(string text, params string[] settings) => Shown(Load(Write("landmarks", text), settings));
}
