package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// extensionFormats gives the format that each extension stands for.
var extensionFormats = map[string]format{
	".csv":  formatCSV,
	".json": formatJSON,
	".html": formatHTML,
	".htm":  formatHTML,
	".docx": formatDOCX,
	".xlsx": formatXLSX,
	".txt":  formatTable,
	".text": formatTable,
}

// foreignExtensions belong to formats that the product does not write. No such file could be opened, whatever
// --format put in it.
var foreignExtensions = strings.Fields(`.pdf .ps .xps .djvu .epub .doc .docm .odt .rtf .pages .markdown
	.xls .xlsm .xlsb .xltx .ods .numbers .dbf .sqlite .parquet .xml .ppt .pptx .odp
	.png .jpg .jpeg .gif .tif .tiff .svg .zip .rar .7z .tar .tgz .gz`)

// neutralExtensions say nothing of what a file holds.
var neutralExtensions = strings.Fields(`.out .log .tmp .temp .dat .data .bak .old .new .orig .copy .part .test
	.draft .final .en .ru`)

// usualExtension tells an extension from the end of a name such as motor.2023, acme.v2 or tmp.Zk3Qw81xLp.
var usualExtension = regexp.MustCompile(`^\.\pL{2,5}$`)

// typeExtension returns the extension, in lower case, by which a path names a type of file, or "".
func typeExtension(path string) string {
	extension := strings.ToLower(filepath.Ext(path))
	namesType := usualExtension.MatchString(extension) || slices.Contains(foreignExtensions, extension)
	if !namesType || slices.Contains(neutralExtensions, extension) {
		return ""
	}
	return extension
}

// formatOfFile returns the format to write a file in. The one asked for is empty if --format was not given.
func formatOfFile(path string, asked format) (format, error) {
	extension := typeExtension(path)
	implied, known := extensionFormats[extension]
	unknown := extension != "" && !known

	switch {
	case slices.Contains(foreignExtensions, extension), unknown && asked == "":
		return "", phrase.FormatError("output.unknown_extension", phrase.Args{"Path": path, "Extension": extension})
	case asked == "" && known:
		return implied, nil
	case asked == "":
		return formatTable, nil
	case known && asked != implied && (!asked.isText() || !implied.isText()):
		// One kind of text can be read under the name of another, but a workbook or a Word document cannot.
		return "", phrase.FormatError("output.other_format", phrase.Args{
			"Path":      path,
			"Extension": extension,
			"Format":    string(asked),
		})
	default:
		return asked, nil
	}
}

// formatOfDossier returns formatXLSX for a path that is to be a workbook, and formatCSV for a folder.
func formatOfDossier(path string) (format, error) {
	extension := typeExtension(path)
	switch {
	case extensionFormats[typeExtension(filepath.Clean(path))] == formatXLSX:
		return formatXLSX, nil
	case extension == "" || isFolder(path):
		return formatCSV, nil
	default:
		return "", usage(phrase.Format("output.not_a_dossier", phrase.Args{"Path": path, "Extension": extension}))
	}
}

// checkFolderName refuses to make a folder under a name such as backup.zip, which would be taken for a file.
func checkFolderName(path string) error {
	extension := typeExtension(path)
	_, own := extensionFormats[extension]
	if (own || slices.Contains(foreignExtensions, extension)) && !isFolder(path) {
		return usage(phrase.Format("output.not_a_folder", phrase.Args{"Path": path, "Extension": extension}))
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
