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
