namespace HotPot.Tests.Recordings;

/// <summary>Files as other tools wrote them. Skipped where they are absent.</summary>
public class OtherToolsFilesTests : Scratch
{
    private static string Files => Places.Shared("files");

    [Fact]
    public void Every_form_gives_its_scenes_truth()
    {
        var lines = File.ReadLines(Places.Shared("forms/forms.tsv")).Skip(1);
        foreach (string[] form in lines.Select(line => line.Split('\t')))
        {
            var options = form[2].Split(' ').Chunk(2);
            var given = options.Select(option => $"{option[0]}={Places.Shared("forms/" + option[1])}");
            string truth = Places.Shared($"forms/{form[1]}/truth.csv");
            var run = Match(Given([.. given, "solver=hot", $"truth={truth}"]));
            var score = ScriptApi.Evaluate(run);
            Assert.Equal((form[0], 0, 0), (form[0], score.PointsMissed, score.PointsFalse));
        }
    }

    [Fact]
    public void A_face_from_MediaPipe_is_at_its_distance()
    {
        var settings = Given(
            $"calibration={Files}/stereo-face/camera_array.toml",
            "cameras=2,3",
            $"left={Files}/stereo-face/cam_2.json",
            $"right={Files}/stereo-face/cam_3.json"
        );
        var run = Match(settings);
        Assert.All(run.Frames(), frame => Assert.Equal(0.85, frame.Objects.Single().Position.Length, 0.08));
    }

    [Fact]
    public void People_from_OpenPose_are_told_apart()
    {
        var settings = Given(
            $"calibration={Files}/pose2sim/Calib_qualisys.toml",
            "cameras=cam_01,cam_02",
            $"left={Files}/pose2sim/cam01_json",
            $"right={Files}/pose2sim/cam02_json"
        );
        var frame = Match(settings).FrameAt(18);
        var people = frame.Ids().Select(ids => (ids.LeftObject.Number, ids.RightObject.Number));
        Assert.Equal([(0, 2), (1, 0), (2, 1)], people.Distinct());
    }

    [Fact]
    public void MediaPipe_s_messages_hold_a_hand_a_body_and_a_face()
    {
        string[] messages = Directory.GetFiles($"{Files}/mediapipe", "*.pbtxt");
        var counts = messages.Select(file => Load(file).Single().Objects.Single().Points.Length);
        Assert.Equal([21, 33, 478], counts.Order());
    }

    [Fact]
    public void OpenCV_s_files_of_intrinsics_lack_a_pose()
    {
        string[] files = Directory.GetFiles($"{Files}/opencv");
        Assert.All(files, file => Assert.Contains("pose between the cameras", Refusal(() => RigIn(file))));
    }
}
