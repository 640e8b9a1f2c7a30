using System.Runtime.InteropServices;
using System.Text;
using MacroTheory.Model;

namespace MacroTheory.Files.Formats;

/// <summary>Writes NumPy's <c>.npy</c> format, version 1.0, atomically. Fields are indexed <c>[y, x]</c>.</summary>
internal static class NpyFile
{
    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Writes float64.</summary>
    public static void Write(string path, Field field) => Write(path, field.Values, field.Lattice.Ly, field.Lattice.Lx);

    /// <summary>Writes uint8 zeros and ones.</summary>
    public static void Write(string path, Configuration configuration) =>
        Write(
            path, "|u1", [configuration.Lattice.Ly, configuration.Lattice.Lx], writer => writer.Write(configuration.Occupations));

    /// <summary>Writes a stack of configurations as uint8, indexed <c>[frame, y, x]</c>.</summary>
    public static void Write(string path, IReadOnlyList<Configuration> frames) =>
        Write(path, "|u1", [frames.Count, frames[0].Lattice.Ly, frames[0].Lattice.Lx], writer =>
        {
            foreach (var frame in frames)
            {
                writer.Write(frame.Occupations);
            }
        });

    /// <summary>Writes float64 of any shape, the last index running fastest.</summary>
    public static void Write(string path, double[] values, params int[] shape) =>
        Write(path, BitConverter.IsLittleEndian ? "<f8" : ">f8", shape.Length == 0 ? [values.Length] : shape, writer =>
        {
            // A span of bytes cannot reach past 2 GB, which the values may.
            const int PerWrite = 1 << 20;
            for (var rest = values.AsSpan(); !rest.IsEmpty; rest = rest[Math.Min(PerWrite, rest.Length)..])
            {
                writer.Write(MemoryMarshal.AsBytes(rest[..Math.Min(PerWrite, rest.Length)]));
            }
        });

    private static void Write(string path, string type, int[] shape, Action<BinaryWriter> writeValues) =>
        AtomicFile.Write(path, stream =>
        {
            const int Preamble = 10, Alignment = 64;
            string sizes = string.Join(", ", shape) + (shape.Length == 1 ? "," : "");
            string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({sizes}), }}";
            int length = ((Preamble + header.Length + Alignment) / Alignment * Alignment) - Preamble;
            using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
            writer.Write(Magic);
            writer.Write([(byte)1, (byte)0]);
            writer.Write((ushort)length);
            writer.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n"));
            writeValues(writer);
        });
}
