using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace GazeAnalysis;

/// <summary>SHA-256 in lower-case hex, as <c>sha256sum</c> prints it.</summary>
internal static class Hashes
{
    /// <summary>Ends the search where a link leads back up the tree.</summary>
    private const int MaxFolderDepth = 8;

    public static string OfText(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A file's hash, or one over the names and contents of all the files below a folder.</summary>
    public static string OfPath(string path)
    {
        if (!Directory.Exists(path))
            return OfFile(path);
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = MaxFolderDepth };
        var lines = Directory
            .GetFiles(path, "*", options)
            .Select(file => $"{OfFile(file)} {Path.GetRelativePath(path, file).Replace('\\', '/')}");
        return OfText(string.Join('\n', lines.Order(StringComparer.Ordinal)));
    }

    /// <summary>Empty if the file cannot be read, which whoever reads it next will report.</summary>
    public static string OfFile(string path)
    {
        if (!File.Exists(path))
            return "";
        try
        {
            if (Links.IsEmptyOrPipe(path))
                return OfText("");
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
            int count;
            while ((count = file.Read(buffer)) > 0)
                hash.AppendData(buffer, 0, count);
            ArrayPool<byte>.Shared.Return(buffer);
            return Convert.ToHexStringLower(hash.GetHashAndReset());
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
