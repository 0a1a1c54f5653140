using System.Text.Json;
using HotPot.Tests.Plugins.Costs;
using HotPot.Tests.Plugins.Solvers;

namespace HotPot.Tests.Recordings;

/// <summary>
/// Against NumPy, POT, SciPy and OpenCV, and on real recordings. Skipped where those files are absent.
/// </summary>
public class SharedDataTests : Scratch
{
    private static readonly string[] Shelves = ["shelf-01", "shelf-23", "shelf-34"];

    [Fact]
    public void Lenses_agree_with_OpenCV()
    {
        foreach (var lens in Expected("lenses"))
        {
            double[] coefficients = Numbers(lens, "distortion");
            var camera = new Camera("c", Mat3.FromRows(Numbers(lens, "K")))
            {
                Lens =
                    lens.GetProperty("model").GetString() == "fisheye"
                        ? Lens.Fisheye(coefficients)
                        : Lens.Pinhole(coefficients),
            };
            var rays = Pixels(lens, "normalised").Select(point => new Vec3(point.X, point.Y, 1));
            foreach (var (ray, pixel) in rays.Zip(Pixels(lens, "pixels")))
            {
                Assert.InRange(camera.Project(ray).DistanceTo(pixel), 0, 1e-9);
                Assert.InRange((camera.Unproject(pixel) - ray).Length, 0, 1e-9);
            }
        }
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Costs_agree_with_NumPy()
    {
        foreach (var scene in Expected("costs"))
        {
            double[] t = Numbers(scene, "t");
            var rig = new StereoRig(
                new("l", Mat3.FromRows(Numbers(scene, "K_left"))),
                new("r", Mat3.FromRows(Numbers(scene, "K_right"))),
                new(Mat3.FromRows(Numbers(scene, "R")), new(t[0], t[1], t[2]))
            );
            foreach (string name in (string[])["ray", "epipolar", "regularized-ray"])
            {
                (string, string)[] options =
                    name == "regularized-ray"
                        ?
                        [
                            ("depth", string.Join(':', Numbers(scene, "depth"))),
                            ("beta", $"{Numbers(scene, "beta")[0]}"),
                        ]
                        : [];
                Assert.Equal(
                    Numbers(scene, name.Replace('-', '_')),
                    CostTests.Costs(name, rig, Pixels(scene, "left"), Pixels(scene, "right"), options).ToArray(),
                    IsClose
                );
            }
        }
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Optimal_values_agree_with_POT_and_SciPy()
    {
        foreach (var problem in Expected("transport"))
        {
            int rows = problem.GetProperty("cost").GetArrayLength();
            var costs = CostMatrix.Of(rows, Numbers(problem, "cost").Length / rows, Numbers(problem, "cost"));
            Assert.Equal(Numbers(problem, "emd")[0], TransportTests.Solve("emd", costs).Value, IsClose);
            Assert.Equal(
                Numbers(problem, "assignment_sum")[0],
                TransportTests.Solve("partial", costs).Shipments.Sum(s => s.Cost),
                IsClose
            );
            Assert.Equal(
                Numbers(problem, "naive_pairs").Chunk(2).Select(pair => ((int)pair[0], (int)pair[1])).Order(),
                TransportTests.Solve("naive", costs).Shipments.Select(s => (s.Row, s.Column)).Order()
            );
            foreach (var partial in problem.GetProperty("partial_uniform").EnumerateArray())
            {
                string mass = $"{Numbers(partial, "mass")[0]}";
                var plan = TransportTests.Solve("partial", costs, ("masses", "printed"), ("mass", mass));
                Assert.Equal(Numbers(partial, "value")[0], plan.Value, IsClose);
            }
        }
    }

    [Theory]
    [InlineData("chessboard", 2.6)]
    [InlineData("rgb-thermal-board", 23.2)]
    [InlineData("stereo-face", 98.2)]
    public void The_papers_method_gives_the_reference_figures(string name, double missed) =>
        Assert.Equal(missed, Match(Case(name).Changed(["solver=hot"])).Figures["points_missed_percent"], 0.5);

    [Theory]
    [InlineData("chessboard", 0)]
    [InlineData("rgb-thermal-board", 0.5)]
    [InlineData("rgb-thermal-board-occluded", 3)]
    [InlineData("stereo-face", 15)]
    [InlineData("four-faces", 7)]
    [InlineData("four-faces-468-70", 18)]
    public void The_default_meets_its_targets_also_with_the_sides_exchanged_and_in_another_unit(
        string name,
        double most
    )
    {
        var settings = Case(name);
        var run = Match(settings);
        string truthFile = settings[KnownSettings.Truth]!;
        var trueFrames = new TruthFile(truthFile, Open(settings)).Frames();
        var truth = trueFrames.ToDictionary(frame => frame.Number, frame => frame.Pairs);

        var rig = run.Rig;
        var pose = rig.LeftToRight;
        var scaled = new StereoRig(rig.Left, rig.Right, new(pose.Rotation, 1000 * pose.Translation));
        string calibration = Write("scaled.json", CalibrationForms.Json(scaled, "K1 D1 K2 D2 R T"));
        string[] turnedTruth =
        [
            "frame,right_object,right_point,left_object,left_point",
            .. File.ReadLines(truthFile).Skip(1),
        ];
        string[] changes =
        [
            "swap-sides",
            $"calibration={calibration}",
            $"truth={Write("truth.csv", string.Join('\n', turnedTruth))}",
        ];
        var exchanged = Exchanged(settings).Changed(changes);
        foreach (var score in new[] { run, Match(exchanged) }.Select(ScriptApi.Evaluate))
        {
            Assert.InRange(Math.Max(score.PointsMissed, score.PointsFalse), 0, most);
            Assert.Equal((0, 0), (score.ObjectsMissed, score.ObjectsFalse));
        }

        List<bool> sure = [];
        foreach (var frame in run.Frames())
        {
            foreach (var match in frame.Points.Where(match => match.Confidence >= 0.9))
                sure.Add(truth[frame.Frame].Contains(frame.IdsOf(match)));
        }

        Assert.InRange(
            sure.Count(right => right),
            Math.Max(0.9 * sure.Count, 0.5 * run.Figures["correct_points"]),
            sure.Count
        );
    }

    [Theory]
    [InlineData("solver=hot", 3.2, 4.2, 7.4)]
    [InlineData("solver=coherent", 0, 3, 3)]
    [InlineData("same-landmarks", 0, 0.5, 0.5)]
    public void People_on_the_shelf_are_told_apart(
        string setting,
        double leastMissed,
        double mostMissed,
        double mostFalse
    )
    {
        var runs = Shelves.Select(name => Match(Case(name).Changed([setting]))).ToList();
        double Total(string figure) => runs.Sum(run => run.Figures[figure]);
        Assert.InRange(100 * (1 - Total("correct_objects") / Total("true_objects")), leastMissed, mostMissed);
        Assert.InRange(100 * (1 - Total("correct_objects") / Total("object_matches")), 0, mostFalse);
    }

    [Fact]
    public void Every_form_gives_its_scenes_truth()
    {
        var lines = File.ReadLines(Places.Shared("forms/forms.tsv")).Skip(1);
        foreach (string[] form in lines.Select(line => line.Split('\t')))
        {
            var options = form[2].Split(' ').Chunk(2);
            var given = options.Select(option => $"{option[0]}={Places.Shared("forms/" + option[1])}");
            var score = ScriptApi.Evaluate(
                Match(Given([.. given, "solver=hot", $"truth={Places.Shared($"forms/{form[1]}/truth.csv")}"]))
            );
            Assert.Equal((form[0], 0, 0), (form[0], score.PointsMissed, score.PointsFalse));
        }
    }

    [Fact]
    public void Other_tools_files_work_as_they_are()
    {
        string files = Places.Shared("files");
        var face = Match(
            Given(
                $"calibration={files}/stereo-face/camera_array.toml",
                "cameras=2,3",
                $"left={files}/stereo-face/cam_2.json",
                $"right={files}/stereo-face/cam_3.json"
            )
        );
        Assert.All(face.Frames(), frame => Assert.Equal(0.85, frame.Objects.Single().Position.Length, 0.08));
        var people = Match(
            Given(
                $"calibration={files}/pose2sim/Calib_qualisys.toml",
                "cameras=cam_01,cam_02",
                $"left={files}/pose2sim/cam01_json",
                $"right={files}/pose2sim/cam02_json"
            )
        );
        Assert.Equal(
            [(0, 2), (1, 0), (2, 1)],
            people.FrameAt(18).Ids().Select(ids => (ids.LeftObject.Number, ids.RightObject.Number)).Distinct()
        );
        string[] messages = Directory.GetFiles($"{files}/mediapipe", "*.pbtxt");
        Assert.Equal(
            [21, 33, 478],
            messages.Select(file => Load(file).Single().Objects.Single().Points.Length).Order()
        );
        Assert.All(Directory.GetFiles($"{files}/opencv"), file =>
            Assert.Contains(
                "pose between the cameras",
                Assert.Throws<InputException>(() => LoadRig($"calibration={file}")).Message
            )
        );
    }

    [Fact]
    public void Check_passes_every_case() =>
        Assert.All(Directory.GetDirectories(Places.Shared("cases")), folder =>
            Assert.Empty(Findings(InFolder(folder)))
        );

    [Theory]
    [InlineData("chessboard")]
    [InlineData("stereo-face")]
    public void Check_names_exchanged_sides_and_halved_pixels(string name)
    {
        var settings = Case(name);
        Assert.Equal("Add --swap-sides.", Findings(Exchanged(settings))[0].Remedy);
        var halved = WithRightAltered(settings, row => [.. row[..3], row[3] / 2, row[4] / 2]);
        Assert.Equal("Add --right-scale 2.", Findings(halved)[0].Remedy);
    }

    [Fact]
    public void An_offset_of_seven_frames_is_found()
    {
        var shifted = WithRightAltered(Case("shelf-23"), row => [row[0] + 7, .. row[1..]]);
        Assert.Equal(7, Open(shifted.Changed(["frame-offset=auto"])).Offset);
        Assert.Equal("Add --frame-offset 7.", Findings(shifted).Single().Remedy);
    }

    private static SettingTexts Case(string name) => InFolder(Places.Shared("cases/" + name));

    private static bool IsClose(double expected, double actual) =>
        Math.Abs(expected - actual) <= 1e-9 * Math.Abs(expected) + 1e-11;

    private static JsonElement.ArrayEnumerator Expected(string name) =>
        JsonDocument.Parse(File.ReadAllText(Places.Shared($"expected/{name}.json"))).RootElement.EnumerateArray();

    private static double[] Numbers(JsonElement parent, string name)
    {
        static IEnumerable<double> Flat(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().SelectMany(Flat) : [value.GetDouble()];
        return [.. Flat(parent.GetProperty(name))];
    }

    private static IEnumerable<Pixel> Pixels(JsonElement parent, string name) =>
        Numbers(parent, name).Chunk(2).Select(pair => new Pixel(pair[0], pair[1]));

    private static SettingTexts Exchanged(SettingTexts settings) =>
        settings.Changed([
            $"left={settings[KnownSettings.Landmarks[1]]}",
            $"right={settings[KnownSettings.Landmarks[0]]}",
        ]);

    private SettingTexts WithRightAltered(SettingTexts settings, Func<double[], double[]> alter)
    {
        var right = KnownSettings.Landmarks[1];
        var table = File.ReadLines(settings[right]!);
        var rows = table.Skip(1).Select(line => Array.ConvertAll(line.Split(','), double.Parse));
        string[] lines = ["frame,object,point,x,y", .. rows.Select(row => string.Join(',', alter(row)))];
        return settings.With(right, Write("altered.csv", string.Join('\n', lines)));
    }
}
