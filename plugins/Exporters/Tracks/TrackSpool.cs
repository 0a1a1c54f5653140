namespace HotPot.Exporters.Tracks;

/// <summary>Where a track's landmarks are in one frame.</summary>
/// <param name="Time">NaN if unknown.</param>
internal sealed record TrackRow(long Frame, double Time, Dictionary<Id, Vec3> Positions);

/// <summary>
/// Sorts a run's groups by track, through a temporary file, so that the run is read once and never held in memory.
/// </summary>
internal sealed class TrackSpool : IDisposable
{
    private readonly FileStream file = File.Create(Path.GetTempFileName(), 1 << 12, FileOptions.DeleteOnClose);

    public TrackSpool(Run run)
    {
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var frame in run.Frames())
        {
            foreach (var group in frame.Groups)
            {
                Tracks.TryAdd(group.Track, new());
                Tracks[group.Track].Rows.Add((frame.Frame, frame.Time, file.Position));
                writer.Write(group.Landmarks.Count);
                foreach (var landmark in group.Landmarks)
                {
                    Tracks[group.Track].Landmarks.Add(landmark.Id);
                    writer.Write(landmark.Id.ToString());
                    writer.Write(landmark.Position.X);
                    writer.Write(landmark.Position.Y);
                    writer.Write(landmark.Position.Z);
                }
            }
        }
    }

    public SortedDictionary<int, Listing> Tracks { get; } = [];

    public IEnumerable<TrackRow> RowsOf(int track)
    {
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var (frame, time, offset) in Tracks[track].Rows)
        {
            file.Position = offset;
            Dictionary<Id, Vec3> positions = [];
            for (int left = reader.ReadInt32(); left > 0; left--)
                positions[Id.Parse(reader.ReadString())] = new(
                    reader.ReadDouble(),
                    reader.ReadDouble(),
                    reader.ReadDouble()
                );
            yield return new(frame, time, positions);
        }
    }

    public void Dispose() => file.Dispose();

    /// <summary>What a track has.</summary>
    public sealed class Listing
    {
        public SortedSet<Id> Landmarks { get; } = [];

        public List<(long Frame, double Time, long Offset)> Rows { get; } = [];
    }
}
