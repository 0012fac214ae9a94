"""The process and its shortcut carry one AppUserModelID, so that the taskbar takes them for one program."""

APP_USER_MODEL_ID = "DEAAllocator.Window"
