using System.Numerics;

namespace HotPot.Exporters.Markers;

/// <summary>A landmark in a row of a marker file.</summary>
/// <param name="Views">How many measured it; none if it was filled in.</param>
internal readonly record struct Marker(Vec3 Position, double ReprojectionError, int Views, double Confidence)
{
    public static Marker Missing => new(Vec3.Nowhere, double.NaN, Views: 0, double.NaN);
}

/// <summary>Where a track's landmarks are at one moment.</summary>
/// <param name="Step">The time since the run's first frame, in its usual steps.</param>
/// <param name="Time">In seconds; NaN if unknown.</param>
/// <param name="Markers">One for each landmark that the track ever has.</param>
internal sealed record TrackRow(long Frame, double Step, double Time, Marker[] Markers);

/// <summary>
/// Sorts trajectories by track, through a temporary file, so that the run is read once and never held in memory.
/// </summary>
internal sealed class TrackSpool : IDisposable
{
    private readonly FileStream file = File.Create(Path.GetTempFileName(), 1 << 12, FileOptions.DeleteOnClose);

    public TrackSpool(IEnumerable<TrajectoryFrame> frames)
    {
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var frame in frames)
        {
            foreach (var track in frame.Points.GroupBy(point => point.Track))
            {
                Tracks.TryAdd(track.Key, new());
                var listing = Tracks[track.Key];
                listing.Rows.Add((frame.Frame, frame.Step, frame.Time, file.Position));
                writer.Write(track.Count());
                foreach (var point in track)
                {
                    listing.Codes.TryAdd(point.Landmark, listing.Codes.Count);
                    writer.Write(listing.Codes[point.Landmark]);
                    Write(writer, point);
                }
            }
        }
    }

    public SortedDictionary<int, Listing> Tracks { get; } = [];

    public IEnumerable<TrackRow> RowsOf(int track)
    {
        var listing = Tracks[track];
        var columns = listing.Landmarks.Index().ToDictionary(own => listing.Codes[own.Item], own => own.Index);
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var (frame, step, time, offset) in listing.Rows)
        {
            file.Position = offset;
            var markers = new Marker[columns.Count];
            Array.Fill(markers, Marker.Missing);
            for (int left = reader.ReadInt32(); left > 0; left--)
                markers[columns[reader.ReadInt32()]] = Read(reader);
            yield return new(frame, step, time, markers);
        }
    }

    public void Dispose() => file.Dispose();

    private static void Write(BinaryWriter writer, in TrajectoryPoint point)
    {
        writer.Write(point.Position.X);
        writer.Write(point.Position.Y);
        writer.Write(point.Position.Z);
        writer.Write(point.ReprojectionError);
        writer.Write(BitOperations.PopCount(point.Views));
        writer.Write(point.Confidence);
    }

    private static Marker Read(BinaryReader reader) =>
        new(
            new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
            reader.ReadDouble(),
            reader.ReadInt32(),
            reader.ReadDouble()
        );

    /// <summary>What a track has.</summary>
    public sealed class Listing
    {
        /// <summary>What stands for each landmark in the file.</summary>
        public Dictionary<Id, int> Codes { get; } = [];

        public IEnumerable<Id> Landmarks => Codes.Keys.Order();

        public List<(long Frame, double Step, double Time, long Offset)> Rows { get; } = [];
    }
}
