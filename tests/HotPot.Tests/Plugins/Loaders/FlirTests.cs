namespace HotPot.Tests.Plugins.Loaders;

public class FlirTests : Scratch
{
    // Half a count of the simulated camera.
    private const double Rounding = 0.01;

    private static readonly ImageSize Small = new(5, 3);

    [Theory]
    [InlineData("IR_2412.jpg", 1, 0, 22.729, 28.239, 35.215)]
    [InlineData("ax8.jpg", 1, 0, 24.349, 25.019, 25.456)]
    [InlineData("flir_example.jpg", 1, 0, 25.934, 29.097, 62.231)]
    [InlineData("SampleSEQ.seq", 2, 0, 18.605, 22.451, 38.230)]
    [InlineData("SampleSEQ.seq", 2, 1, 18.617, 22.303, 37.348)]
    [InlineData("SampleCSQ.csq", 8, 0, 16.702, 22.556, 35.257)]
    [InlineData("frame_000000.fff", 1, 0, 9.715, 11.616, 12.693)]
    public void Real_files_give_their_temperatures(
        string name,
        int count,
        int index,
        double least,
        double mean,
        double most
    )
    {
        using var images = Images($"{Places.Shared("files/flir")}/{name}");
        double[] values = ValuesOf(images.Read(images.First + index));
        Assert.Equal(count, images.Count);
        Assert.Equal([least, mean, most], [values.Min(), values.Average(), values.Max()], (a, b) =>
            Math.Abs(a - b) < 0.002
        );
        Assert.All(ValuesOf(images.Read(images.Last)), value => Assert.InRange(value, 0, 70));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_picture_is_read_and_its_emissivity_is_said_or_replaced(bool isBigEndian)
    {
        string path = Write("skin.jpg", FlirFiles.Jpeg(FlirFiles.Even(Small, 34, emissivity: 0.98, isBigEndian)));
        using var asSkin = Images(path, "emissivity=0.98");
        Assert.Equal(34, asSkin.Read(0)[4, 2], Rounding);
        Assert.Empty(Warnings);
        using var asStored = Images(path);
        Assert.Equal(34.4, asStored.Read(0)[4, 2], 0.05);
        Assert.Contains("stores, 0.95. Skin's is 0.98", Assert.Single(Warnings));
        using var inWarmRoom = Images(path, "reflected=34.4");
        Assert.InRange(inWarmRoom.Read(0)[4, 2], 33.6, 33.8);
    }

    [Fact]
    public void A_film_that_was_cut_off_keeps_its_whole_frames()
    {
        using var images = Images(
            Write(
                "cut.seq",
                [.. FlirFiles.Even(Small, 30), .. FlirFiles.Even(Small, 31), .. FlirFiles.Even(Small, 32)[..^3]]
            )
        );
        Assert.Equal(2, images.Count);
        Assert.Equal(31, images.Read(1)[0, 0], Rounding);
        Assert.Contains(Warnings, warning => warning.Contains("no whole frame"));
    }

    [Fact]
    public void The_example_of_the_JPEG_LS_standard_is_decoded_and_any_damage_is_an_error_of_the_input()
    {
        byte[] coded = Convert.FromHexString(
            "FFD8FFF7000B080004000401011100FFDA0008010100000000"
                + "C000006C80208E01C00000574000006EE6000001BC18000005D800009160FFD9"
        );
        ushort[] samples = [0, 0, 90, 74, 68, 50, 43, 205, 64, 145, 145, 145, 100, 145, 145, 145];
        using var plain = Images(
            Write("a.fff", FlirFiles.Container(new(4, 4), [.. samples.SelectMany(BitConverter.GetBytes)], offset: 3000))
        );
        byte[] whole = FlirFiles.Container(new(4, 4), coded, subtype: 4, offset: 3000);
        using var compressed = Images(Write("a.csq", whole));
        Assert.Equal(ValuesOf(plain.Read(0)), ValuesOf(compressed.Read(0)));
        Assert.All(ValuesOf(plain.Read(0)), value => Assert.InRange(value, 0, 40));

        foreach (
            int at in Enumerable
                .Range(0, 96)
                .Concat(Enumerable.Range(whole.Length - coded.Length - 32, coded.Length + 32))
        )
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= 0xFF;
            Assert.True(
                Record.Exception(() => Images(Write("b.csq", damaged)).Dispose()) is null or InputException,
                $"Byte {at}"
            );
        }
    }

    [Fact]
    public void Measure_reads_a_film_without_a_unit()
    {
        var run = Match(Places.SampleSettings);
        var frames = Enumerable
            .Range(0, run.FrameCount)
            .Select(frame => FlirFiles.Even(run.Rig.Right.Size!.Value, 30 + frame, emissivity: 0.98));
        Write("film.seq", [.. frames.SelectMany(bytes => bytes)]);
        HotPot("measure", "last", "--images", "film.seq", "--emissivity", "0.98", "--out", "t.csv").Succeeded();
        var rows = ReadTable(At("t.csv")).FindAll(row => row["status"] == "ok");
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
            Assert.Equal(30 + int.Parse(row["right_frame"]), double.Parse(row["mean"]), 2 * Rounding)
        );
    }

    private static double[] ValuesOf(ScalarImage image) =>
        [
            .. Enumerable
                .Range(0, image.Size.Width * image.Size.Height)
                .Select(k => image[k % image.Size.Width, k / image.Size.Width]),
        ];

    private ImageFiles Images(string path, params string[] options) =>
        ImageFiles.Open([path], options, Workspace.ForReading(default));
}
