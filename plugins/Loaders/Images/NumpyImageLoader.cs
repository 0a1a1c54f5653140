using System.Numerics;
using System.Runtime.InteropServices;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Images;

public sealed class NumpyImageLoader : IImageLoader
{
    public string Name => "npy";

    public string Description => "A NumPy array of (height, width) or (images, height, width)";

    public double Recognize(InputFile file) => NumpyArray.IsNpy(file.Start) ? 0.9 : 0;

    public IImageSeries Open(InputFile file, OptionValues options)
    {
        var stream = file.OpenRead();
        try
        {
            return new Slices(stream, new(stream, file.Length));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private sealed class Slices : IImageSeries
    {
        private const int MostChannels = 4;

        private readonly Stream stream;
        private readonly NumpyArray array;
        private readonly ImageSize size;
        private readonly long start;

        public Slices(Stream stream, NumpyArray array)
        {
            this.stream = stream;
            this.array = array;
            start = stream.Position;
            long[] shape = array.Shape is [_, _, .., 1] ? array.Shape[..^1] : array.Shape;
            if (shape is [_, _, .., <= MostChannels])
                throw new InputException(
                    $"an array of shape {array.ShapeText} holds colour pictures or landmarks, and no temperatures",
                    "Save the radiometric data as (images, height, width)."
                );
            if (shape.Length is not (2 or 3) || array.Type.Kind is not ('f' or 'i' or 'u'))
                throw new InputException(
                    $"an array of shape {array.ShapeText} and this type does not hold images",
                    "Save plain numbers as (images, height, width)."
                );
            if (array.Type.Size == 1)
                throw ImageRules.NoTemperatures("an 8-bit");
            size = ImageRules.Checked(shape[^1], shape[^2]);
            Count = shape.Length == 3 ? (int)shape[0] : 1;
            if (array.IsColumnMajor && Count > 1)
                throw new InputException(
                    "its images are interleaved, in Fortran order",
                    "Save it in C order (numpy.ascontiguousarray)."
                );
        }

        public int Count { get; }

        public ScalarImage Read(int index, IndexRange rows) =>
            (array.Type.Kind, array.Type.Size) switch
            {
                ('f', 2) => Read<Half>(index),
                ('f', 4) => Read<float>(index),
                ('f', _) => Read<double>(index),
                ('i', 2) => Read<short>(index),
                ('u', 2) => Read<ushort>(index),
                ('i', 4) => Read<int>(index),
                ('u', 4) => Read<uint>(index),
                _ => Read<long>(index),
            };

        public void Dispose() => stream.Dispose();

        private ScalarImage Read<T>(int index)
            where T : struct, INumberBase<T>
        {
            var values = GC.AllocateUninitializedArray<T>(size.Width * size.Height);
            var bytes = MemoryMarshal.AsBytes(values.AsSpan());
            stream.Position = start + (long)index * bytes.Length;
            stream.ReadExactly(bytes);
            for (int at = 0; array.Type.BigEndian && at < bytes.Length; at += Unsafe.SizeOf<T>())
                bytes.Slice(at, Unsafe.SizeOf<T>()).Reverse();
            return ScalarImage.Of<T>(size, array.IsColumnMajor ? InRows(values) : values);
        }

        private T[] InRows<T>(T[] columns)
        {
            T At(int k) => columns[k % size.Width * size.Height + k / size.Width];
            return [.. Enumerable.Range(0, columns.Length).Select(At)];
        }
    }
}
