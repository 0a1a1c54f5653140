using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// How a run of three or more cameras is matched. It is the first byte of the lesson, after the version.
/// </summary>
internal enum Strategy : byte
{
    SinglePoints,
    ByTables,
    ByPairs,

    /// <summary>Equal ids, which the sample has borne out.</summary>
    ByEqualIds,
    Crowd,
}

/// <summary>What is learned of three or more cameras, unless they show a crowd.</summary>
/// <param name="OfPairs">The lessons of the pairs of cameras, where those are matched one by one.</param>
internal sealed record GroupModel(CameraModel[] Cameras, GroundPlane Plane, Lesson[] OfPairs)
{
    /// <summary>A lesson's data.</summary>
    public static byte[] Pack(Strategy strategy, Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([LearnedModelLayout.Version, (byte)strategy]);
        write(writer);
        return stream.ToArray();
    }

    public static GroupModel Read(BinaryReader reader, CameraRig rig, Strategy strategy)
    {
        var cameras = Array.ConvertAll(BackProjection.Of(rig, _ => 1), calibrated =>
            CameraModel.Read(reader, calibrated)
        );
        var plane = GroundPlane.Read(reader);
        var ofPairs = strategy == Strategy.ByPairs ? new PairedGroups(rig).Unpack(reader) : [];

        // A lesson of an earlier release ends here.
        if (reader.BaseStream.Position < reader.BaseStream.Length)
            cameras = Array.ConvertAll(cameras, camera => camera with { Crowding = reader.ReadDouble() });
        return new(cameras, plane, ofPairs);
    }

    public void Write(BinaryWriter writer)
    {
        Array.ForEach(Cameras, camera => camera.Write(writer));
        Plane.Write(writer);
        PairedGroups.Pack(writer, OfPairs);
        writer.WriteNumbers([.. Cameras.Select(camera => camera.Crowding)]);
    }
}
