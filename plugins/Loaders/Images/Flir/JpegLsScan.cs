namespace HotPot.Loaders.Images.Flir;

/// <summary>
/// Decodes the samples of a JPEG-LS scan. Each is predicted from its neighbours, and its error is coded by the context
/// of their gradients.
/// </summary>
internal sealed class JpegLsScan
{
    private const int RegularContexts = 365;
    private const int MostGolombBits = 24;

    // J of the standard: a run is coded in pieces of 2^J samples, which grow while the runs are long.
    private static readonly int[] RunOrders =
    [
        0,
        0,
        0,
        0,
        1,
        1,
        1,
        1,
        2,
        2,
        2,
        2,
        3,
        3,
        3,
        3,
        4,
        4,
        5,
        5,
        6,
        6,
        7,
        7,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
    ];

    private readonly JpegLsParameters parameters;
    private readonly JpegLsBits bits;
    private readonly int limit;
    private readonly int errorBits;

    // The last two are those of a sample that ends a run.
    private readonly Context[] contexts = new Context[RegularContexts + 2];
    private int runIndex;

    public JpegLsScan(JpegLsParameters parameters, JpegLsBits bits)
    {
        this.parameters = parameters;
        this.bits = bits;
        limit = parameters.Limit;
        errorBits = parameters.ErrorBits;
        Array.Fill(contexts, new() { Magnitude = Math.Max(2, (parameters.Range + 32) / 64), Count = 1 });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ushort[] Decode(ImageSize size)
    {
        var samples = new ushort[size.Width * size.Height];

        // Each row has one more sample at either end, for the neighbours of its first and last.
        var above = new ushort[size.Width + 2];
        var row = new ushort[size.Width + 2];
        for (int y = 0; y < size.Height; y++)
        {
            row[0] = above[1];
            above[^1] = above[^2];
            int x = 1;
            while (x <= size.Width)
            {
                int context =
                    81 * parameters.ClassOf(above[x + 1] - above[x])
                    + 9 * parameters.ClassOf(above[x] - above[x - 1])
                    + parameters.ClassOf(above[x - 1] - row[x - 1]);
                if (context == 0)
                    x = Run(row, above, x);
                else
                    row[x] = (ushort)Regular(context, row[x - 1], above[x], above[x - 1]);
                x++;
            }

            row.AsSpan(1, size.Width).CopyTo(samples.AsSpan(y * size.Width));
            (above, row) = (row, above);
        }

        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int GolombBits(int count, int magnitude)
    {
        int k = 0;
        while (k < MostGolombBits && count << k < magnitude)
            k++;
        return k;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Regular(int signedContext, int left, int up, int corner)
    {
        int sign = Math.Sign(signedContext);
        ref var context = ref contexts[Math.Abs(signedContext)];
        int prediction = Math.Clamp(left + up - corner, Math.Min(left, up), Math.Max(left, up));
        prediction = Math.Clamp(prediction + sign * context.Correction, 0, parameters.Greatest);
        int k = GolombBits(context.Count, context.Magnitude);
        int code = bits.ReadGolomb(k, limit, errorBits);
        int error = (code & 1) == 0 ? code >> 1 : ~(code >> 1);
        if (parameters.Near == 0 && k == 0 && 2 * context.Bias <= -context.Count)
            error = ~error;
        context.Add(Math.Abs(error), error * parameters.Step, parameters.Reset);
        context.Correct();
        return parameters.Sample(prediction, sign * error);
    }

    // Repeats the sample to the left, and gives the place of the last sample that was decoded.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(ushort[] row, ushort[] above, int x)
    {
        ushort value = row[x - 1];
        int end = row.Length - 1;
        while (bits.Read(1) == 1)
        {
            int piece = 1 << RunOrders[runIndex];
            if (piece <= end - x)
                runIndex = Math.Min(runIndex + 1, RunOrders.Length - 1);
            row.AsSpan(x, Math.Min(piece, end - x)).Fill(value);
            x += piece;
            if (x >= end)
                return end - 1;
        }

        int rest = bits.Read(RunOrders[runIndex]);
        if (x + rest >= end)
            throw new InvalidDataException("its compressed image is damaged");
        row.AsSpan(x, rest).Fill(value);
        row[x + rest] = (ushort)AfterRun(value, above[x + rest]);
        runIndex = Math.Max(runIndex - 1, 0);
        return x + rest;
    }

    // These contexts count their negative errors in place of a bias.
    private int AfterRun(int left, int up)
    {
        int alike = Math.Abs(left - up) <= parameters.Near ? 1 : 0;
        ref var context = ref contexts[RegularContexts + alike];
        int k = GolombBits(context.Count, context.Magnitude + alike * (context.Count >> 1));
        int code = bits.ReadGolomb(k, limit - RunOrders[runIndex] - 1, errorBits);
        bool isOdd = (code + alike) % 2 == 1;
        int size = (code + alike + 1) / 2;
        int error = (k != 0 || 2 * context.Bias >= context.Count) == isOdd ? -size : size;
        context.Add((code + 1 - alike) >> 1, error < 0 ? 1 : 0, parameters.Reset);
        return alike == 1 ? parameters.Sample(left, error) : parameters.Sample(up, left > up ? -error : error);
    }

    /// <summary>
    /// A, B, C and N of the standard: the sums of the errors' sizes and of the errors, the correction of the
    /// prediction, and the count.
    /// </summary>
    private struct Context
    {
        public int Magnitude;
        public int Bias;
        public int Correction;
        public int Count;

        public void Add(int magnitude, int bias, int reset)
        {
            int halving = Count == reset ? 1 : 0;
            Magnitude = (Magnitude + magnitude) >> halving;
            Bias = (Bias + bias) >> halving;
            Count = (Count >> halving) + 1;
        }

        // Keeps the mean error between −1 and 0.
        public void Correct()
        {
            int change =
                Bias <= -Count ? -1
                : Bias > 0 ? 1
                : 0;
            Correction = Math.Clamp(Correction + change, sbyte.MinValue, sbyte.MaxValue);
            Bias = Math.Clamp(Bias - change * Count, 1 - Count, 0);
        }
    }
}
