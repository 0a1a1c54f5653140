using HotPot.Host.Measuring;

namespace HotPot.Tests.Host.Measuring;

public class MeasureTests : Scratch
{
    private static readonly string Images = Places.InRepository("samples/images");

    private static readonly Simulation Scene = new()
    {
        Objects = 1,
        LeftPoints = 80,
        RightPoints = 40,
        IdsLast = true,
    };

    [Fact]
    public void The_command_recovers_the_samples_warm_spots_also_where_the_detector_missed_a_face()
    {
        Match(Places.SampleSettings);
        string[] command = ["measure", "last", "--images", Images, "--out", "t.csv"];
        HotPot(command).Exited(2, "000.png", "29467 to 31095", "--unit centikelvin (21.5 to 37.8 °C) would fit");
        string[] outputs = ["--out", "t.summary.csv", "--out", "t.html", "--out", "t.png"];
        var result = HotPot([.. command, .. outputs, "--unit", "centikelvin", "--json"]).Json;
        Assert.Equal(24, result.GetProperty("summaries").GetArrayLength());

        static (string, string, string) KeyOf(Dictionary<string, string> row) =>
            (row["frame"], row["left_object"], row["region"]);
        var rows = ReadTable(At("t.csv")).ToDictionary(KeyOf);
        foreach (var spot in ReadTable(Places.InRepository("samples/temperatures.csv")))
            Assert.Equal(double.Parse(spot["celsius"]), double.Parse(rows[KeyOf(spot)]["mean"]), tolerance: 0.2);
        var estimated = rows.Values.Where(row => row["estimated"] == "1");
        Assert.Equal(["0.5", "0.625", "0.75"], estimated.Select(row => row["time"]).Distinct());
        Assert.Equal(38.1, ReadTable(At("t.summary.csv")).Max(row => double.Parse(row["mean"])), tolerance: 0.05);
        string page = File.ReadAllText(At("t.html"));
        Assert.All(["no diagnosis", "Track 2", "data:image/png"], part => Assert.Contains(part, page));
        Assert.Equal(0x89, File.ReadAllBytes(At("t.png"))[0]);
    }

    [Fact]
    public void A_missing_image_leaves_its_rows_empty_and_exits_3()
    {
        Match(Places.SampleSettings);
        var allButOne = Directory.GetFiles(Images).Where(file => Path.GetFileName(file) != "005.png");
        foreach (string file in allButOne)
            Write($"some/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        string[] measure = ["measure", "last", "--images", "some", "--unit", "cK", "--out", "t.csv"];
        HotPot([.. measure, "--region", "=cmd=4"]).Exited(2, "neither");
        HotPot([.. measure, "--region", "@tip=4"]).Exited(3, "no image 5");
        var partial = ReadTable(At("t.csv"));
        Assert.Equal(3, partial.Count(row => (row["region"], row["status"], row["mean"]) == ("'@tip", "no-image", "")));
    }

    [Fact]
    public void A_mirrored_detector_takes_each_built_in_side_for_the_other()
    {
        var regions = Region.Parse(["left-cheek", "right-cheek", "forehead", "left-own=5"]);
        Assert.Equal(
            [regions[1].Landmarks, regions[0].Landmarks, regions[2].Landmarks, regions[3].Landmarks],
            regions.Select(region => region.Mirrored().Landmarks)
        );
    }

    [Theory]
    [InlineData]
    [InlineData("right-mirror")]
    [InlineData("right-rotate=90")]
    [InlineData("right-rotate=270", "right-mirror")]
    [InlineData("right-scale=2")]
    public void One_landmark_is_read_bilinearly_in_the_image_of_its_right_frame_as_the_detector_saw_it(
        params string[] settings
    )
    {
        (Func<Pixel, Pixel> AsSeen, int Width, int Height) form = settings switch
        {
            [] => (p => p, 640, 480),
            ["right-mirror"] => (p => new(639 - p.X, p.Y), 640, 480),
            ["right-rotate=90"] => (p => new(p.Y, 639 - p.X), 480, 640),
            [_, _] => (p => new(p.Y, p.X), 480, 640),
            _ => (p => new(p.X / 2, p.Y / 2), 320, 240),
        };
        Scene.WriteTo(Folder, 3, form.AsSeen, rightOffset: 1);
        var run = Match(InFolder(Folder).Changed([.. settings, "frame-offset=1"]));
        static double Ramp(long image, double x, double y) => 10 + image + x / 64 + y / 32;
        int pixels = form.Width * form.Height;
        float ValueAt(int k) => (float)Ramp(k / pixels, k % form.Width, k % pixels / form.Width);
        var values = Enumerable.Range(0, 4 * pixels).Select(ValueAt);
        string images = Write("ramps.npy", ImageForms.Npy($"4, {form.Height}, {form.Width}", values));

        var readings = Measure(run, new([images]) { Unit = "celsius", Regions = ["one=5"] });
        Assert.Equal([1, 2, 3], readings.Select(reading => reading.RightFrame));
        foreach (var (reading, frame) in readings.Zip(RunTransfer.Place(run, default)))
        {
            var place = form.AsSeen(frame.Objects[0].Landmarks[5].Target);
            Assert.Equal(Ramp(frame.RightFrame, place.X, place.Y), reading.Mean, tolerance: 1e-4);
        }
    }

    [Fact]
    public void What_does_not_fit_is_named_before_anything_is_read()
    {
        var run = Match(InFolder(Scene.WriteTo(Folder, 2)));
        string WhyNot(MeasureRequest request) => Refusal(() => Measure(run, request));
        var request = new MeasureRequest([Images]) { Unit = "centikelvin", Regions = ["a=1,2,3"] };
        Assert.Contains("000.png: it is 640x512, but the camera '2' is calibrated at 640x480", WhyNot(request));
        Assert.Contains("need MediaPipe's face", WhyNot(request with { Regions = [] }));
        Assert.Contains("has the landmark 80", WhyNot(request with { Regions = ["a=1,80"] }));
        Assert.Contains("no unit 'hot'", WhyNot(request with { Unit = "hot" }));
    }

    [Theory]
    [InlineData("°C", 36.6)]
    [InlineData("kelvin", 309.75)]
    [InlineData("decikelvin", 3097.5)]
    [InlineData("centikelvin", 30975)]
    [InlineData("fahrenheit", 97.88)]
    [InlineData("0.04:-273.15", 7743.75)]
    public void Units_give_degrees_Celsius(string unit, double value) =>
        Assert.Equal(36.6, TemperatureUnit.Parse(unit).Celsius(value), precision: 9);

    [Fact]
    public void A_region_has_the_pixels_within_its_outline_and_passes_over_dead_ones()
    {
        double[] values = [.. Enumerable.Range(0, 100).Select(k => k == 33 ? double.NaN : k % 10)];
        var image = new Thermogram(ScalarImage.Of<double>(new(10, 10), values), TemperatureUnit.Parse("celsius"));
        List<Pixel> outline = [new(1.5, 1.5), new(4.5, 1.5), new(4.5, 5.5), new(1.5, 5.5)];
        var reading = image.Read(outline, new(0, 0, 0, 0, "box") { PlaceError = 1 });
        Assert.Equal((11, 3, 2, 4), (reading.Pixels, reading.Mean, reading.Min, reading.Max));
        Assert.Equal(Math.Sqrt(0.5), reading.MeanError, precision: 9);
    }

    [Fact]
    public void A_thermal_underlay_is_stretched_whatever_its_range()
    {
        var run = Match(InFolder(Scene.WriteTo(Folder, 1)));
        byte[] Drawn(int offset, int gain)
        {
            ushort[] values = [.. Enumerable.Range(0, 64 * 48).Select(k => (ushort)(offset + gain * (k % 64)))];
            string underlay = Write("under.tif", ImageForms.Tiff(64, [values], format: 1));
            ExportTo(At("f.png"), run, options: ["width=400", $"right-image={underlay}"]);
            return File.ReadAllBytes(At("f.png"));
        }

        Assert.Equal(Drawn(offset: 0, gain: 1024), Drawn(offset: 29500, gain: 1));
        Assert.NotEqual(Drawn(offset: 29500, gain: -1), Drawn(offset: 29500, gain: 1));
    }

    private List<RegionReading> Measure(StoredRun run, MeasureRequest request)
    {
        using var measurer = new Measurer(run, request, Workspace.ForReading(default));
        return [.. measurer.Measure().Readings];
    }
}
