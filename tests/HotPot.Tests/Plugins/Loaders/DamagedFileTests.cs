using System.Text;
using static HotPot.Tests.Support.BinaryForms;

namespace HotPot.Tests.Plugins.Loaders;

public class DamagedFileTests : Scratch
{
    [Fact]
    public void Mutated_landmark_files_give_a_result_or_a_clear_error()
    {
        IEnumerable<string> others =
        [
            "1 2\n3 4\n5 6\n",
            "landmarks { landmark { x: 1 y: 2 } landmark { x: 3 y: 4 } }",
            """{"people":[{"pose_keypoints_2d":[1,2,1,3,4,0.5]}]}""",
            "name,a,b,c,d,e,f,g,h,i,j,k,l,m,n\n1.png,9,9,9,9,1,2,3,4,5,6,7,8,9,10\n",
        ];
        var texts = LandmarkLoaderTests.Texts.Select(row => row.Data).Concat(others);
        var samples = texts.Select(Encoding.UTF8.GetBytes).Concat(LandmarkLoaderTests.Binaries.Select(row => row.Data));
        AssertSurvives(samples, path => Load(path));
    }

    [Fact]
    public void Mutated_calibrations_give_a_result_or_a_clear_error()
    {
        var matrices = CalibrationForms.Matrices(new Simulation().Rig);
        var archive = Npz([.. matrices.Select(m => (m.Name, Npy($"{m.Values.Length},", m.Values)))]);
        var texts = CalibrationLoaderTests.Forms.Select(row => CalibrationLoaderTests.Form(row.Data));
        var samples = texts.Select(Encoding.UTF8.GetBytes).Append(archive);
        AssertSurvives(samples, path => RigIn(path));
    }

    [Fact]
    public void A_pickle_with_anything_but_data_is_refused()
    {
        byte[] call = [0x80, 4, .. Text("datetime"), .. Text("date"), 0x93, .. ")R."u8];
        Assert.Contains("'datetime.date'", Refusal(() => Load(Write("a.pkl", call))));
    }

    [Fact]
    public void What_exceeds_a_limit_is_refused_before_memory_is_taken()
    {
        (byte[] Bytes, string Message)[] files =
        [
            (Npy("2000000000, 468, 3", [1, 2]), "header claims"),
            (Npz(("landmarks", Npy("1, 900000000, 2", [1, 2]))), "header claims"),
            (Npy("100001, 2", new double[200_002]), "limit is 100,000"),
            ([0x80, 4, (byte)'B', 0xFF, 0xFF, 0xFF, 0x7F, 1], "cut off"),
            ([0x80, 4, .. "]q\0h\0a."u8], "nested"),
            (Encoding.UTF8.GetBytes(new string('[', 5000)), "nested"),
            (Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("landmark { ", 5000))), "nested"),
        ];
        Load(Write("warm.txt", "1 2\n"));
        foreach (var (bytes, message) in files)
        {
            string path = Write("huge", bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains(message, Refusal(() => Load(path)));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 30 << 20);
        }
    }

    [Theory]
    [InlineData("a: ", "[")]
    [InlineData("a = ", "[")]
    [InlineData("", "<a>")]
    public void A_calibration_nested_too_deeply_is_refused(string start, string opening)
    {
        string path = Write("deep", start + string.Concat(Enumerable.Repeat(opening, 20_000)));
        Assert.Throws<InputException>(() => RigIn(path));
    }

    private static byte[] Mutated(byte[] sample, Random random)
    {
        byte[] alphabet = [.. "{}[]\",;:.-e09 \n\t<>=#x"u8, 0, 0xFF];
        var bytes = sample.ToList();
        for (int edits = 1 + random.Next(3); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(1 + random.Next(12), bytes.Count - at);
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes[at] = alphabet[random.Next(alphabet.Length)];
                    break;
                case 2:
                    bytes.RemoveRange(at, length);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
            }
        }

        return [.. bytes];
    }

    private void AssertSurvives(IEnumerable<byte[]> samples, Action<string> load)
    {
        var random = new Random(2026);
        int refused = 0;
        int rounds = int.Parse(Environment.GetEnvironmentVariable("HOTPOT_MUTATIONS") ?? "120");
        foreach (byte[] sample in samples.SelectMany(sample => Enumerable.Repeat(sample, rounds)))
        {
            byte[] mutant = Mutated(sample, random);
            string path = Write("mutant", mutant);
            if (Record.Exception(() => load(path)) is not { } error)
                continue;
            bool isClear = error is InputException && error.Message.StartsWith(path, StringComparison.Ordinal);
            Assert.True(isClear, $"{Encoding.Latin1.GetString(mutant)}\n{error}");
            refused++;
        }

        Assert.True(refused > 0);
    }
}
