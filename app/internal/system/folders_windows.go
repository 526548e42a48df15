package system

import "golang.org/x/sys/windows"

// Path is where the user keeps the folder, which may have been moved, for example into OneDrive. It may not exist.
func (f Folder) Path() string {
	id := map[Folder]*windows.KNOWNFOLDERID{Desktop: windows.FOLDERID_Desktop,
		Documents: windows.FOLDERID_Documents, Downloads: windows.FOLDERID_Downloads}[f]
	path, _ := windows.KnownFolderPath(id, windows.KF_FLAG_DONT_VERIFY)
	return path
}
