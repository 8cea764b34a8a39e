---@meta _

---@alias ficus.ViewerMode "shaded_edges"|"shaded"|"hidden_line"|"wireframe"|"xray"|"model"

---@class ficus.ViewerOptions
---@field title? string
---@field size? integer[]
---@field position? integer[]
---@field background? ficus.Color
---@field samples? integer
---@field view? string # a standard view, such as "front"
---@field mode? ficus.ViewerMode
---@field unit? string # of the model's lengths, such as "mm"
---@field tools? boolean # false leaves only navigation

---@class ficus.ViewerOpenOptions: ficus.ViewerOptions
---@field import? ficus.ImportOptions

---@class ficus.ViewerModule
---@overload fun(store: ficus.Store, root?: ficus.Id, options?: ficus.ViewerOptions): ficus.Viewer
---@field open fun(paths: string|string[], options?: ficus.ViewerOpenOptions): ficus.Viewer
---@field of fun(window: any): ficus.Viewer?

---@class ficus.Viewer
---@field window ficus.Workstation
---@field store ficus.Store
---@field root? ficus.Structure
---@field show fun(self, root: ficus.Id, unit?: string): ficus.Viewer # another network of the same store
---@field open fun(self, paths: string|string[], import?: ficus.ImportOptions): ficus.Viewer
---@field fit fun(self): ficus.Viewer
---@field set_view fun(self, direction: string|ficus.Vector): ficus.Viewer
---@field set_view_count fun(self, count: 1|4): ficus.Viewer
---@field set_mode fun(self, mode: ficus.ViewerMode): ficus.Viewer
---@field set_explode fun(self, amount: number): ficus.Viewer
---@field say fun(self, message?: string, is_error?: boolean): ficus.Viewer # in the status line
---@field save fun(self, path: string, options?: ficus.PictureOptions): ficus.Viewer # without panels, grid or axes
---@field state fun(self): table # how the model is being looked at
---@field restore fun(self, state: table): ficus.Viewer
---@field open_another fun(self): ficus.Viewer # a window that shares the selection
