using System.Buffers.Binary;
using System.Text;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>Common formats that are not read, known by their first bytes, each with the way to export it.</summary>
internal static class OtherFormats
{
    public const string RawBinary = "this is raw binary data, which does not state its type or shape. "
        + "Convert it with numpy.save(\"data.npy\", numpy.fromfile(FILE, dtype)).";

    private const string WithNumPy = "Save the numbers with numpy.save, or as text.", Unpack = "Unpack it, or use gzip.";

    private static readonly (int Offset, string Start, string Name, string Export)[] Signatures =
    [
        (0, "MATLAB 5.0", "a MATLAB .mat file of version 5 to 7", "Save it with save(FILE, '-v7.3'), or with writematrix."),
        (0, "Octave-1-", "an Octave binary file", "Save it with save -ascii."),
        (0, "\xd0\xcf\x11\xe0", "an old Excel workbook", "Save the sheet as CSV."),
        (0, "CDF\x01", "a classic NetCDF file", "Convert it with nccopy -k nc4."),
        (0, "CDF\x02", "a classic NetCDF file", "Convert it with nccopy -k nc4."),
        (0, "\x0e\x03\x13\x01", "an HDF4 file", "Convert it with h4toh5."),
        (0, "PAR1", "a Parquet file", "Save the table as CSV."),
        (0, "ARROW1", "an Arrow or Feather file", "Save the table as CSV."),
        (0, "SQLite format", "an SQLite database", "Save the table as CSV."),
        (0, "RDX", "an R workspace", "Save the numbers with write.csv."),
        (0, "X\n\0\0\0", "an R data file", "Save the numbers with write.csv."),
        (0, "7JL", "a serialized Julia object", "Save the array with JLD2, or with writedlm."),
        (0, "SIMPLE  =", "a FITS file", WithNumPy),
        (0, "root\0", "a ROOT file", WithNumPy),
        (0, "\x89PNG", "a PNG image", WithNumPy),
        (0, "\xff\xd8\xff", "a JPEG image", WithNumPy),
        (0, "GIF8", "a GIF image", WithNumPy),
        (0, "P4\n", "a binary PBM image", "Convert it to PGM."),
        (0, "P6\n", "a colour PPM image", "Convert it to PGM."),
        (0, "II*\0", "a TIFF image", WithNumPy),
        (0, "MM\0*", "a TIFF image", WithNumPy),
        (0, "%PDF-", "a PDF document", WithNumPy),
        (0, "<VTKFile", "an XML VTK file", "Save it from ParaView as a legacy .vtk file."),
        (0, "<?xml", "an XML file", "If it is VTK's, save it from ParaView as a legacy .vtk file."),
        (0, "BZh", "compressed with bzip2", Unpack),
        (0, "\u00fd7zXZ", "compressed with xz", Unpack),
        (0, "\x28\xb5\x2f\xfd", "compressed with zstd", Unpack),
        (0, "7z\xbc\xaf", "a 7-Zip archive", "Unpack it."),
        (8, "DUMPCUSTOM", "a binary LAMMPS dump", "Convert it with LAMMPS's binary2txt."),
        (8, "DUMPATOM", "a binary LAMMPS dump", "Convert it with LAMMPS's binary2txt."),
        (257, "ustar", "a tar archive", "Unpack it, and name the folder."),
    ];

    /// <summary>What the file is and how to export it, or null if it is none of these.</summary>
    public static string? Refusal(InputFile file)
    {
        string head = Encoding.Latin1.GetString(file.Head);
        foreach (var (offset, start, name, export) in Signatures)
        {
            if (head.Length > offset && head.AsSpan(offset).StartsWith(start, StringComparison.Ordinal))
            {
                return $"this is {name}, which is not read. {export}";
            }
        }

        if (file.Head is [0x80, >= 2 and <= 5, ..] && !IsFortranRecord(file))
        {
            return $"this is a Python pickle, which is never loaded. {WithNumPy}";
        }

        return IsFortranRecord(file)
            ? "this is a Fortran unformatted file, which does not state its type or shape. Write the array with write(unit, *), "
                + "or read it with scipy.io.FortranFile and save it with numpy.save."
            : null;
    }

    /// <summary>A sequential record has its length in bytes both before and after it.</summary>
    private static bool IsFortranRecord(InputFile file)
    {
        const int Marker = sizeof(int);
        var stream = file.OpenContent();
        if (file.Head.Length < 2 * Marker || !stream.CanSeek || !file.Head.AsSpan(0, Marker).Contains((byte)0))
        {
            return false;
        }

        long[] lengths = [BinaryPrimitives.ReadUInt32LittleEndian(file.Head), BinaryPrimitives.ReadUInt32BigEndian(file.Head)];
        return lengths.Where(length => length > 0 && length + (2 * Marker) <= stream.Length).Any(length =>
        {
            var after = new byte[Marker];
            stream.Position = Marker + length;
            stream.ReadExactly(after);
            return file.Head.AsSpan().StartsWith(after);
        });
    }
}
