"""What surrounds the panes: menus, toolbar, welcome, help and start-up."""
