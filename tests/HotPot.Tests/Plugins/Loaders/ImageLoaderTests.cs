namespace HotPot.Tests.Plugins.Loaders;

public class ImageLoaderTests : Scratch
{
    private const int Width = 23;
    private const int Height = 15;

    private static readonly ushort[][] Pages = [Page(seed: 1), Page(seed: 2)];

    [Theory]
    [InlineData("png")]
    [InlineData("png with transparency")]
    [InlineData("16-bit tiff")]
    [InlineData("float tiff with pages")]
    [InlineData("npy")]
    [InlineData("csv")]
    [InlineData("csv from pandas")]
    [InlineData("csv with titles and decimal commas")]
    public void Every_form_gives_every_pixel(string form)
    {
        using var images = Open(Save(form));
        Assert.Equal((0, 1), (images.First, images.Last));
        foreach (var (number, page) in Pages.Index())
        {
            Assert.Equal(page.Select(value => (double)value), ValuesOf(images.Read(number)));
            var some = ValuesOf(images.Read(number, new(4, 3))).Skip(4 * Width).Take(3 * Width);
            Assert.Equal(page[(4 * Width)..(7 * Width)].Select(value => (double)value), some);
        }

        Assert.Equal(form.Contains("titles") ? "C" : null, images.Read(0).Unit);
    }

    [Fact]
    public void Images_take_the_numbers_in_their_names_and_previews_are_passed_over()
    {
        foreach (int number in (int[])[7, 10])
            Write($"cam2/cam2_{number}.png", Png(Pages[number % 2]));
        foreach (int number in (int[])[7, 8, 10])
            Write($"cam2/cam2_{number}.jpg", [0xFF, 0xD8, 0xFF, 0xE0, 0, 0]);
        using var images = Open(At("cam2"));
        Assert.Equal((7, 10, 2), (images.First, images.Last, images.Count));
        Assert.Equal(Pages[1][0], images.Read(7)[0, 0]);
    }

    [Fact]
    public void A_picture_is_refused_as_holding_no_temperatures()
    {
        byte[][] rows = [.. Enumerable.Repeat(new byte[3 * Width], Height)];
        byte[][] pictures =
        [
            ImageForms.Png(3 * Width, rows, _ => 0, bits: 8),
            ImageForms.Png(Width, rows, _ => 0, bits: 8, colourType: 2),
            ImageForms.Tiff(Width, [new byte[Width * Height]], format: 1),
            ImageForms.Npy($"{Height}, {Width}, 3", new float[3 * Width * Height]),
            [0xFF, 0xD8, 0xFF, 0xE1, 0, 0],
        ];
        Assert.All(pictures, picture =>
            Assert.Contains("no temperatures", Refusal(() => Open(Write("picture", picture))))
        );
    }

    [Theory]
    [InlineData("png")]
    [InlineData("png with transparency")]
    [InlineData("16-bit tiff")]
    [InlineData("npy")]
    public void A_file_that_is_cut_off_is_named(string form)
    {
        string file = FileSet.Expand([Save(form)]).Files[0];
        byte[] whole = File.ReadAllBytes(file);
        foreach (int length in (int[])[20, 60, whole.Length / 2])
        {
            File.WriteAllBytes(file, whole[..length]);
            Assert.StartsWith(file, Refusal(() => Open(file)));
        }
    }

    [Fact]
    public void A_changed_byte_of_a_PNG_is_noticed()
    {
        byte[] png = Png(Pages[0]);
        png[^40] ^= 1;
        Assert.Contains("checksum", Refusal(() => Open(Write("0.png", png))));
    }

    [Theory]
    [InlineData(2, "3 2 1 6 5 4")]
    [InlineData(3, "6 5 4 3 2 1")]
    [InlineData(4, "4 5 6 1 2 3")]
    [InlineData(5, "1 4 2 5 3 6")]
    [InlineData(6, "4 1 5 2 6 3")]
    [InlineData(7, "6 3 5 2 4 1")]
    [InlineData(8, "3 6 2 5 1 4")]
    public void A_TIFF_is_turned_as_it_says(int orientation, string shown)
    {
        using var images = Open(
            Write(
                "a.tif",
                ImageForms.Tiff<ushort>(
                    3,
                    [
                        [1, 2, 3, 4, 5, 6],
                    ],
                    format: 1,
                    orientation
                )
            )
        );
        Assert.Equal(shown, string.Join(' ', ValuesOf(images.Read(0, new(0, 1)))));
    }

    [Fact]
    public void A_compression_that_is_not_read_is_named() =>
        Assert.Contains(
            "zstd",
            Refusal(() => Open(Write("a.tif", ImageForms.Tiff(Width, Pages, format: 1, compression: 50000))))
        );

    [Theory]
    [InlineData("2024-06-18_12-30-59", "2024-06-18_12-31-00", 0)]
    [InlineData("20240618T123059.900", "20240618T123100.100", 0)]
    [InlineData("20240618_123059_0007", "20240618_123100_0008", 7)]
    public void A_time_of_day_is_no_frame_number(string earlier, string later, int first)
    {
        Write($"images/ir_{earlier}.png", Png(Pages[0]));
        Write($"images/ir_{later}.png", Png(Pages[1]));
        using var images = Open(At("images"));
        Assert.Equal((first, first + 1, Pages[0][0]), (images.First, images.Last, images.Read(first)[0, 0]));
    }

    [Fact]
    public void Images_and_landmarks_that_are_named_by_the_same_times_stay_paired()
    {
        Write("images/20240618_123059.png", Png(Pages[0]));
        Write("images/20240618_123100.png", Png(Pages[1]));
        using var images = ImageFiles.Open([At("images")], [], Workspace.ForReading(default), 123059, 123100);
        Assert.Equal(Pages[1][0], images.Read(123100)[0, 0]);
    }

    [Fact]
    public void Telemetry_is_dropped_and_a_unit_may_stand_in_a_sentence()
    {
        using var images = Open(
            Write("a.csv", Text(Pages[0], "All temperatures in °F.\n\n", (row, _) => string.Join(',', row)))
        );
        images.TelemetryRows = 2;
        Assert.Equal("F", images.Read(0).Unit);
        Assert.Equal(Pages[0][..^(2 * Width)].Select(value => (double)value), ValuesOf(images.Read(0)));
    }

    private static ushort[] Page(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Width * Height).Select(_ => (ushort)random.Next(1 << 16))];
    }

    private static IEnumerable<double> ValuesOf(ScalarImage image)
    {
        int width = image.Size.Width;
        return Enumerable.Range(0, width * image.Size.Height).Select(k => image[k % width, k / width]);
    }

    // All five filters in turn.
    private static byte[] Png(ushort[] page, bool hasAlpha = false)
    {
        byte[] BytesOf(ushort value) =>
            hasAlpha ? [(byte)(value >> 8), (byte)value, 255, 255] : [(byte)(value >> 8), (byte)value];
        byte[][] rows = [.. page.Chunk(Width).Select(row => row.SelectMany(BytesOf).ToArray())];
        return ImageForms.Png(Width, rows, y => (byte)(y % 5), colourType: (byte)(hasAlpha ? 4 : 0));
    }

    private static byte[] Text(ushort[] page, string title, Func<ushort[], int, string> line) =>
        System.Text.Encoding.UTF8.GetBytes(title + string.Join("\r\n", page.Chunk(Width).Select(line)));

    private ImageFiles Open(string path) => ImageFiles.Open([path], [], Workspace.ForReading(default));

    private string Save(string form)
    {
        var floats = Array.ConvertAll(Pages, page => Array.ConvertAll(page, value => (float)value));
        string numbers = string.Join(',', Enumerable.Range(0, Width));
        return form switch
        {
            "png" => Each("png", page => Png(page)),
            "png with transparency" => Each("png", page => Png(page, hasAlpha: true)),
            "16-bit tiff" => Each("tif", page => ImageForms.Tiff(Width, [page], format: 1)),
            "float tiff with pages" => Write("take5.tiff", ImageForms.Tiff(Width, floats, format: 3)),
            "npy" => Write("all.npy", ImageForms.Npy($"2, {Height}, {Width}", floats.SelectMany(page => page))),
            "csv" => Each("csv", page => Text(page, "", (row, _) => string.Join(',', row))),
            "csv from pandas" => Each("csv", page =>
                Text(page, $",{numbers}\n", (row, y) => $"{y},{string.Join(',', row)}")
            ),
            _ => Each("csv", page =>
                Text(page, "File: a.seq\nUnits: °C\n\nFrame 1", (row, _) => $";{string.Join(",00;", row)},00;")
            ),
        };
    }

    private string Each(string ending, Func<ushort[], byte[]> content)
    {
        foreach (var (number, page) in Pages.Index())
            Write($"images/ir_{number}.{ending}", content(page));
        return At("images");
    }
}
